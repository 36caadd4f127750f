package org.minimax4j.dsl.internal.linear;

import org.minimax4j.solver.internal.Lazy;

/** A constant matrix, however it is stored. Immutable. */
public abstract class Matrix {
  private final int rows;
  private final int columns;
  private final Lazy<Double> roughNorm = new Lazy<>(() -> Spectrum.roughNorm(this));
  private final Lazy<Spectrum> singular = new Lazy<>(() -> Spectrum.singular(this));
  private final Lazy<Spectrum> symmetric = new Lazy<>(() -> Spectrum.symmetric(this));

  Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the number of rows. */
  public final int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  /** Returns the number of entries in storage. */
  public abstract long stored();

  /** Visits the nonzero entries, row by row. */
  abstract void entries(LinearMap.Entry visitor);

  /** Returns a multiplier of row-major matrices with this many columns. */
  abstract LinearMap.Multiplier newMultiplier(int width);

  /** Returns the same for bands of at most {@code height} rows. */
  abstract BandMultiplier newBandMultiplier(int width, int height);

  /** Throws if there was no memory to copy the matrix into. */
  public void requireStored() {}

  /** Returns bounds on the eigenvalues of {@code A + Aᵀ}, for a square A. */
  public final Spectrum symmetricSpectrum() {
    return symmetric.get();
  }

  final Spectrum singularSpectrum() {
    return singular.get();
  }

  final double roughNorm() {
    return roughNorm.get();
  }

  @Override
  public final String toString() {
    return "[" + rows + "x" + columns + "]";
  }
}
