/** The largest n up to `most` that fits, or 0. Whatever is smaller than a fit must fit too. */
export const longestFitting = (most: number, fits: (n: number) => boolean): number => {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
};
