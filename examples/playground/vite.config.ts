import { defineConfig } from "vite";

// Relative addresses let the built site be served from any folder.
export default defineConfig({ base: "./" });
