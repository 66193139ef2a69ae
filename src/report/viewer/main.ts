// The script that every report embeds.

import type { ChartData } from "../charts/data.js";
import { TimeAxis } from "../charts/time-axis.js";
import { showGantt } from "./gantt.js";
import { showLevels } from "./levels.js";
import { showSearch } from "./search.js";
import { Timeline } from "./timeline.js";
import { Zoom } from "./zoom.js";

const data: ChartData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const axis = new TimeAxis(data.end, data.folds);
const zoom = new Zoom(axis.length);
const [gantt, levels, search] = ["gantt", "levels", "search"].map((id) => document.getElementById(id));

if (gantt) showGantt(new Timeline(gantt, axis, zoom, data.calendar), data.gantt);
if (levels) showLevels(new Timeline(levels, axis, zoom, data.calendar), data.levels);
if (search && data.search) showSearch(search, data.search);

for (const button of document.querySelectorAll<HTMLElement>("[data-zoom]")) {
  button.addEventListener("click", () => zoom.act(button.dataset.zoom));
}
