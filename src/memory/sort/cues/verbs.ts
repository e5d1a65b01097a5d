/** Verbs that tell the reader what to do when they open a clause. */
export const ORDERS: ReadonlyArray<string> =
  `use reuse run keep follow write put place prefix wrap ask wait read check verify confirm validate
  include treat stick favor favour call pass define declare register import mock commit push bump
  add update create remove delete rename split extract move set make give tell show explain present
  respond reply stop skip leave let be do try apply start store return throw handle document test
  review rebuild regenerate restart fix implement investigate migrate refactor replace finish
  usa usar utiliza utilizar ejecuta ejecutar verwende nutze benutze utilise utiliser utilisez`
    .split(/\s+/);

/** The table of those verbs at a place: `^` for any clause, `^^` for the first. */
export const orders = (place: "^" | "^^"): string =>
  ORDERS.map((verb) => `${place} ${verb}`).join(",");
