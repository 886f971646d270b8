package dev.svals.dense;

/** Which singular vectors are wanted. */
public enum Sides {
  /** U and V. */
  BOTH,
  /** U alone. It takes as long as both, because V decides the signs. */
  LEFT,
  /** V alone. */
  RIGHT
}
