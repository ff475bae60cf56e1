package org.contomo.core.records;

import java.util.OptionalLong;

/**
 * Records that can be read from the start any number of times, without all being in memory. Their
 * numbers are samples: gain, offset and binning have been applied.
 */
public interface RecordSource {
  /** Returns what messages call these records, such as the name of their file. */
  String name();

  /** Returns the number of channels in a record. */
  int channels();

  /** Returns the number of samples in each channel of a record. */
  int samples();

  /** Returns the number of records, where it is known without reading them. */
  OptionalLong shots();

  /** Starts to read at the first record. */
  Reader open();

  /** One pass over the records. Calls may come from different threads, but one at a time. */
  interface Reader extends AutoCloseable {
    /**
     * Reads the next records into the start of a buffer, indexed by shot, then channel, then time.
     *
     * @return how many were read: {@code shots}, or fewer only when the records have run out
     * @throws org.contomo.core.InvalidInputException if the data are unreadable or not finite
     */
    int read(double[] buffer, int shots);

    @Override
    default void close() {}
  }
}
