package dev.svals.bounds;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact fraction, for expected values. */
record Rational(BigInteger top, BigInteger bottom) {
  static final Rational ZERO = of(0);

  Rational {
    BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
    top = top.divide(common);
    bottom = bottom.divide(common);
  }

  static Rational of(double x) {
    BigDecimal exact = new BigDecimal(x);
    return new Rational(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
  }

  Rational plus(Rational other) {
    return new Rational(
        top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
  }

  Rational times(Rational other) {
    return new Rational(top.multiply(other.top), bottom.multiply(other.bottom));
  }

  Rational over(Rational other) {
    return new Rational(top.multiply(other.bottom), bottom.multiply(other.top));
  }

  double toDouble() {
    return new BigDecimal(top).divide(new BigDecimal(bottom), MathContext.DECIMAL128).doubleValue();
  }
}
