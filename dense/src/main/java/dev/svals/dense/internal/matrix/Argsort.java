package dev.svals.dense.internal.matrix;

import java.util.Arrays;

/** The permutation that sorts an array. */
public final class Argsort {
  private Argsort() {}

  /** Returns the indices of some numbers from the largest down; equal ones keep their order. */
  public static int[] descending(double[] numbers) {
    int n = numbers.length;
    double[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int[] order = new int[n];
    int[] taken = new int[n];
    for (int i = 0; i < n; i++) {
      int last = lastIndex(sorted, numbers[i]);
      order[n - 1 - last + taken[last]++] = i;
    }
    return order;
  }

  private static int lastIndex(double[] sorted, double number) {
    int low = 0;
    int high = sorted.length;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= number) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
