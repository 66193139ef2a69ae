export { formatCsv } from "./csv.js";
export { type ReportOptions, renderReport } from "./page.js";
