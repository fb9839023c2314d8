// The messages of checks and warnings, as the pages of results show them.
import { make } from "./dom.js";

/** A key in brackets after its label, as in “Reference age” (reference_age). */
const KEY_AFTER_LABEL = /(?<=” \()([a-z][\w-]*(?:\.(?:[\p{L}\p{N}_-]+|"[^"]+"))*)(?=\))/u;

/**
 * @param {string} text
 * @returns {Child[]} The same text, with each key that follows its label set as code.
 */
export function withCode(text) {
  return text.split(KEY_AFTER_LABEL).map((part, i) => (i % 2 === 0 ? part : make("code", {}, part)));
}
