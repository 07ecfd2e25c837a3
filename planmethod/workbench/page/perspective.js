// Straightening a photo of a sheet from its four corners.

// From the unit square to the quadrilateral: top left, top right, bottom right, bottom left.
function homography([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]) {
  const [sx, sy] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (sx * (y3 - y2) - sy * (x3 - x2)) / determinant;
  const h = (sy * (x1 - x2) - sx * (y1 - y2)) / determinant;
  return [x1 - x0 + g * x1, x3 - x0 + h * x3, x0, y1 - y0 + g * y1, y3 - y0 + h * y3, y0, g, h];
}

export function isSheet(corners) {
  return corners.every(([x, y], i) => {
    const [[ax, ay], [bx, by]] = [corners[(i + 1) % 4], corners[(i + 2) % 4]];
    return (ax - x) * (by - ay) - (ay - y) * (bx - ax) > 400;
  });
}

export function straightened(photo, corners, width, height) {
  const [a, b, c, d, e, f, g, h] = homography(corners);
  const source = new Uint32Array(photo.getContext("2d").getImageData(0, 0, photo.width, photo.height).data.buffer);
  const [image, across] = [new ImageData(width, height), photo.width];
  const target = new Uint32Array(image.data.buffer);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const u = (column + 0.5) / width;
      const v = (row + 0.5) / height;
      const w = g * u + h * v + 1;
      target[row * width + column] = source[Math.floor((d * u + e * v + f) / w) * across + Math.floor((a * u + b * v + c) / w)];
    }
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}
