// The picture on which the user clicks, with its marks and a magnifier. Places are in its pixels.

import { $ } from "./state.js";

const ZOOM = 4;
let scene = null;
let cursor = [0, 0];

export function paint(next = scene) {
  scene = next;
  const sheet = $("sheet");
  sheet.hidden = !scene;
  if (!scene) return;
  const { picture, marks, lines, labels } = scene;
  Object.assign(sheet, { width: picture.width, height: picture.height });
  const pen = sheet.getContext("2d");
  const size = picture.width / 700;
  pen.drawImage(picture, 0, 0);
  Object.assign(pen, { lineWidth: size, strokeStyle: "#0a8a3a", fillStyle: "#0a6a2c", font: `italic ${14 * size}px serif` });
  for (const [from, to] of lines) stroke(pen, from, to);
  for (const { at: [x, y], text } of labels) pen.fillText(text, x + 4 * size, y - 4 * size);
  pen.strokeStyle = "#d01010";
  for (const [x, y] of marks) {
    pen.beginPath();
    pen.arc(x, y, 4 * size, 0, 7);
    pen.stroke();
  }
}

function stroke(pen, from, to) {
  pen.beginPath();
  pen.moveTo(...from);
  pen.lineTo(...to);
  pen.stroke();
}

// It stands beside the picture if there is room, or else in the corner away from the pointer.
function magnify() {
  const [sheet, glass] = [$("sheet"), $("magnifier")];
  const [pen, side] = [glass.getContext("2d"), glass.width];
  const seen = (side / ZOOM) * (sheet.width / sheet.clientWidth);
  glass.hidden = false;
  const furthest = Math.min(sheet.clientWidth + 8, $("easel").clientWidth - side - 4);
  glass.style.left = cursor[0] < sheet.width / 2 || furthest > sheet.clientWidth ? `${furthest}px` : "0";
  pen.clearRect(0, 0, side, side);
  pen.drawImage(sheet, cursor[0] - seen / 2, cursor[1] - seen / 2, seen, seen, 0, 0, side, side);
  pen.strokeStyle = "#1a56a0";
  stroke(pen, [side / 2, 0], [side / 2, side]);
  stroke(pen, [0, side / 2], [side, side / 2]);
}

function showCursor() {
  paint();
  const { width, height } = $("sheet");
  const pen = Object.assign($("sheet").getContext("2d"), { strokeStyle: "#1a56a0" });
  magnify();
  stroke(pen, [cursor[0], 0], [cursor[0], height]);
  stroke(pen, [0, cursor[1]], [width, cursor[1]]);
}

export function startEasel(place) {
  const sheet = $("sheet");
  const follow = ({ clientX, clientY }) => {
    const box = sheet.getBoundingClientRect();
    cursor = [((clientX - box.left) * sheet.width) / box.width, ((clientY - box.top) * sheet.height) / box.height];
    magnify();
  };
  sheet.onpointermove = follow;
  sheet.onpointerleave = sheet.onblur = () => ($("magnifier").hidden = true);
  sheet.onpointerup = (event) => {
    follow(event);
    if (event.button === 0) place(cursor);
  };
  sheet.onkeydown = (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (event.key === "Enter") return place(cursor);
    if (!way) return;
    event.preventDefault();
    const ends = [sheet.width, sheet.height];
    cursor = cursor.map((x, i) => Math.min(ends[i], Math.max(0, x + way[i] * (event.shiftKey ? 25 : 1))));
    showCursor();
  };
}
