const two = (n: number): string => String(n).padStart(2, "0");

/** A moment in local time as `YYYY-MM-DD-HHMMSS`, the form in entry headings and archive names. */
export const stamp = (millis: number): string => {
  const at = new Date(millis);
  const day = `${at.getFullYear()}-${two(at.getMonth() + 1)}-${two(at.getDate())}`;
  return `${day}-${two(at.getHours())}${two(at.getMinutes())}${two(at.getSeconds())}`;
};
