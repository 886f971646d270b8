package dev.svals.dense.internal.matrix;

import java.util.Arrays;

/** Sorts places by the numbers in them. */
public final class Argsort {
  private Argsort() {}

  /** Returns the places of some numbers from the largest down; equal ones keep their order. */
  public static int[] descending(double[] numbers) {
    int n = numbers.length;
    double[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int[] order = new int[n];
    int[] taken = new int[n];
    for (int i = 0; i < n; i++) {
      int last = lastPlace(sorted, numbers[i]);
      order[n - 1 - last + taken[last]++] = i;
    }
    return order;
  }

  private static int lastPlace(double[] sorted, double number) {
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
