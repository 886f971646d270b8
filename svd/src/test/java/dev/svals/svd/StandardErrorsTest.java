package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Standard errors against closed forms, and against the data and certified values of NIST's
 * Statistical Reference Datasets for linear regression (Longley, Wampler5 and Filip).
 */
class StandardErrorsTest {
  private static final FitOptions INTERCEPT = FitOptions.defaults().withIntercept(true);

  /** Rows of y and the predictors; then the estimates and their deviations, intercept first. */
  enum Nist {
    LONGLEY(
        7,
        6,
        1e-14,
        """
        60323 83.0 234289 2356 1590 107608 1947 61122 88.5 259426 2325 1456 108632 1948
        60171 88.2 258054 3682 1616 109773 1949 61187 89.5 284599 3351 1650 110929 1950
        63221 96.2 328975 2099 3099 112075 1951 63639 98.1 346999 1932 3594 113270 1952
        64989 99.0 365385 1870 3547 115094 1953 63761 100.0 363112 3578 3350 116219 1954
        66019 101.2 397469 2904 3048 117388 1955 67857 104.6 419180 2822 2857 118734 1956
        68169 108.4 442769 2936 2798 120445 1957 66513 110.8 444546 4681 2637 121950 1958
        68655 112.6 482704 3813 2552 123366 1959 69564 114.2 502601 3931 2514 125368 1960
        69331 115.7 518173 4806 2572 127852 1961 70551 116.9 554894 4007 2827 130081 1962
        -3482258.63459582 15.0618722713733 -0.358191792925910E-01 -2.02022980381683
        -1.03322686717359 -0.511041056535807E-01 1829.15146461355
        890420.383607373 84.9149257747669 0.334910077722432E-01 0.488399681651699
        0.214274163161675 0.226073200069370 455.478499142212
        """),
    WAMPLER5(
        2,
        5,
        1e-14,
        """
        7590001 0 -20479994 1 20480063 2 -20479636 3 25231365 4 -20476094 5 20489331 6
        -20460392 7 18417449 8 -20413570 9 20591111 10 -20302844 11 18651453 12 -20077766 13
        21059195 14 -19666384 15 26348481 16 -18971402 17 22480719 18 -17866340 19 10958421 20
        1 1 1 1 1 1
        21523262.4678170 23635517.3469681 7793435.24331583 1014755.07550350 56456.6512170752
        1123.24854679312
        """),

    /** Rounding its powers to doubles changes the eighth digit of the exact solution. */
    FILIP(
        2,
        10,
        1e-7,
        """
        0.8116 -6.860120914 0.9072 -4.324130045 0.9052 -4.358625055 0.9039 -4.358426747
        0.8053 -6.955852379 0.8377 -6.661145254 0.8667 -6.355462942 0.8809 -6.118102026
        0.7975 -7.115148017 0.8162 -6.815308569 0.8515 -6.519993057 0.8766 -6.204119983
        0.8885 -5.853871964 0.8859 -6.109523091 0.8959 -5.79832982 0.8913 -5.482672118
        0.8959 -5.171791386 0.8971 -4.851705903 0.9021 -4.517126416 0.909 -4.143573228
        0.9139 -3.709075441 0.9199 -3.499489089 0.8692 -6.300769497 0.8872 -5.953504836
        0.89 -5.642065153 0.891 -5.031376979 0.8977 -4.680685696 0.9035 -4.329846955
        0.9078 -3.928486195 0.7675 -8.56735134 0.7705 -8.363211311 0.7713 -8.107682739
        0.7736 -7.823908741 0.7775 -7.522878745 0.7841 -7.218819279 0.7971 -6.920818754
        0.8329 -6.628932138 0.8641 -6.323946875 0.8804 -5.991399828 0.7668 -8.781464495
        0.7633 -8.663140179 0.7678 -8.473531488 0.7697 -8.247337057 0.77 -7.971428747
        0.7749 -7.676129393 0.7796 -7.352812702 0.7897 -7.072065318 0.8131 -6.774174009
        0.8498 -6.478861916 0.8741 -6.159517513 0.8061 -6.835647144 0.846 -6.53165267
        0.8751 -6.224098421 0.8856 -5.910094889 0.8919 -5.598599459 0.8934 -5.290645224
        0.894 -4.974284616 0.8957 -4.64454848 0.9047 -4.290560426 0.9129 -3.885055584
        0.9209 -3.408378962 0.9219 -3.13200249 0.7739 -8.726767166 0.7681 -8.66695597
        0.7665 -8.511026475 0.7703 -8.165388579 0.7702 -7.886056648 0.7761 -7.588043762
        0.7809 -7.283412422 0.7961 -6.995678626 0.8253 -6.691862621 0.8602 -6.392544977
        0.8809 -6.067374056 0.8301 -6.684029655 0.8664 -6.378719832 0.8834 -6.065855188
        0.8898 -5.752272167 0.8964 -5.132414673 0.8963 -4.811352704 0.9074 -4.098269308
        0.9119 -3.66174277 0.9228 -3.2644011
        -1467.48961422980 -2772.17959193342 -2316.37108160893 -1127.97394098372
        -354.478233703349 -75.1242017393757 -10.8753180355343 -1.06221498588947
        -0.670191154593408E-01 -0.246781078275479E-02 -0.402962525080404E-04
        298.084530995537 559.779865474950 466.477572127796 227.204274477751 71.6478660875927
        15.2897178747400 2.23691159816033 0.221624321934227 0.142363763154724E-01
        0.535617408889821E-03 0.896632837373868E-05
        """);

    private final int width;
    private final int columns;
    private final double tolerance;
    private final String numbers;

    Nist(int width, int columns, double tolerance, String numbers) {
      this.width = width;
      this.columns = columns;
      this.tolerance = tolerance;
      this.numbers = numbers;
    }
  }

  @ParameterizedTest
  @EnumSource
  void estimatesAndErrorsAreTheCertifiedOnes(Nist set) {
    double[] all = Stream.of(set.numbers.split("\\s+")).mapToDouble(Double::parseDouble).toArray();
    int n = set.columns;
    int certified = all.length - 2 * (n + 1);
    double[] b = new double[certified / set.width];
    double[][] withOnes = new double[b.length][n + 1];
    double[][] design = new double[b.length][];
    for (int i = 0; i < b.length; i++) {
      int at = i * set.width;
      b[i] = all[at];
      Arrays.setAll(
          withOnes[i], j -> j == 0 || set.width == 2 ? Math.pow(all[at + 1], j) : all[at + j]);
      design[i] = Arrays.copyOfRange(withOnes[i], 1, n + 1);
    }
    double[] ones = Arrays.stream(b).map(y -> 1).toArray();
    LeastSquares plain = LeastSquares.of(withOnes, b);
    LeastSquares centred = LeastSquares.of(design, b, INTERCEPT);
    LeastSquares stream = FitOptionsTest.streamed(design, b, ones, INTERCEPT);
    for (int j = 0; j <= n; j++) {
      double estimate = all[certified + j];
      assertEquals(1, plain.solution()[j] / estimate, set.tolerance);
      assertEquals(
          1, (j == 0 ? centred.intercept() : centred.solution()[j - 1]) / estimate, set.tolerance);
      double error = all[certified + n + 1 + j];
      double tolerance = Math.max(1e-11, 10 * set.tolerance);
      assertEquals(1, plain.standardErrors()[j] / error, tolerance);
      assertEquals(1, Math.sqrt(plain.covariance().get(j, j)) / error, tolerance);
      for (LeastSquares fit : List.of(centred, stream)) {
        assertEquals(
            1,
            (j == 0 ? fit.interceptStandardError() : fit.standardErrors()[j - 1]) / error,
            tolerance);
      }
    }
  }

  /** For the columns a and k·a, A = a·vᵀ with v = (1, k), so everything is a multiple of v. */
  @ParameterizedTest
  @CsvSource({"1, 0", "1000, 0", "1e-100, 0", "2, 7"})
  void dependentColumnsWithWeightsAndARidgeHaveTheirClosedForm(double k, double ridge) {
    double[][] design = {{1, k}, {2, 2 * k}, {9, 9}, {4, 4 * k}};
    double[] b = {1, 3, 9, 2};
    double[] weights = {2, 1, 0, 0.5};
    double squares = 2 + 4 + 8;
    double length = 1 + k * k;
    double pivot = squares * length + ridge;
    double slope = (2 + 6 + 4) * length / pivot;
    double residual =
        2 * Math.pow(1 - slope, 2) + Math.pow(3 - 2 * slope, 2) + Math.pow(2 - 4 * slope, 2) / 2;
    double variance = residual / (3 - squares * length / pivot) * squares / (pivot * pivot);
    FitOptions options = FitOptions.defaults().withRidge(ridge);
    List<LeastSquares> fits =
        List.of(
            LeastSquares.of(design, b, options.withWeights(weights)),
            FitOptionsTest.streamed(design, b, weights, options));
    // The fit does not look at the caller's arrays again.
    Stream.of(design).forEach(row -> Arrays.fill(row, Double.NaN));
    for (LeastSquares fit : fits) {
      double[] covariance = fit.covariance().data;
      assertArrayEquals(
          new double[] {variance, variance * k, variance * k, variance * k * k},
          covariance,
          1e-14 * variance * length);
      assertEquals(Math.sqrt(variance), fit.standardErrors()[0], 1e-14 * Math.sqrt(variance));
    }
  }

  @Test
  void errorsFollowUnitsWhoseSquaresLeaveTheRangeOfDoubles() {
    LeastSquares fit =
        LeastSquares.of(new double[][] {{1e-300, 0}, {0, 1e300}, {0, 0}}, new double[] {1, 1, 2});
    assertEquals(2e300, fit.standardErrors()[0], 1e286);
    assertEquals(2e-300, fit.standardErrors()[1], 1e-314);
  }

  @Test
  void withoutADegreeOfFreedomTheErrorsAreRefused() {
    LeastSquares fit = LeastSquares.of(new double[][] {{1}, {2}}, new double[] {1, 5}, INTERCEPT);
    assertThrows(IllegalStateException.class, fit::standardErrors);
    assertThrows(IllegalStateException.class, fit::covariance);
  }
}
