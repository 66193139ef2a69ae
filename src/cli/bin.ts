#!/usr/bin/env node
import { needsRestart, restart } from "./address-space.js";
import { launch } from "./launch.js";

if (needsRestart()) void restart();
else launch(__dirname);
