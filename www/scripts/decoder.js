// The build puts this before each program's bindings, which use it in place of TextDecoder.
//
// In Safari 16 to 18.4, a TextDecoder throws once it has decoded 2 GiB in all. A long training gets there.

class RenewedDecoder {
  /** Far below the limit, since a new decoder costs next to nothing. */
  static MOST_BYTES = 2 ** 16;

  /**
   * @param {string} encoding
   * @param {TextDecoderOptions} options
   */
  constructor(encoding, options) {
    this.make = () => new TextDecoder(encoding, options);
    this.decoder = this.make();
    this.bytes = 0;
  }

  /**
   * @param {Uint8Array} [bytes]
   * @returns {string}
   */
  decode(bytes) {
    if (this.bytes > RenewedDecoder.MOST_BYTES) {
      this.decoder = this.make();
      this.bytes = 0;
    }
    this.bytes += bytes?.length ?? 0;
    return this.decoder.decode(bytes);
  }
}
