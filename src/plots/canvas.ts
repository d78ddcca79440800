/** Where a plot is drawn. */
export interface Canvas {
  /** In pixels. Default 640. */
  width?: number;
  /** Needed outside a browser; linkedom's will do. */
  document?: Document;
}
