package io.packlab.pack.write;

import io.packlab.input.cells.Listing;

/** Keeps the bin of each row of a listing. A row that was skipped has {@link #NO_BIN}. */
public final class BinNumbers implements PlacementListener {
  private final int[] bins;

  public BinNumbers(Listing listing) {
    bins = new int[listing.count()];
  }

  @Override
  public void placed(long index, Item item, long bin, int stock) {
    bins[(int) item.row().line() - 1] = Math.toIntExact(bin);
  }

  public int of(int row) {
    return bins[row];
  }
}
