package org.contomo.formats.records;

import static org.contomo.formats.records.Fixtures.FILES;
import static org.contomo.formats.records.Fixtures.Z;

import com.google.common.base.Throwables;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordSource;
import org.contomo.formats.CountsFile;
import org.contomo.formats.CountsFile.QubitOrder;
import org.jspecify.annotations.Nullable;

/**
 * Damages sample files at random, and reads them. Each must be read or refused by name, in a few
 * seconds and within the heap that this program is given. Arguments: a folder for the damaged
 * files, the seed, and the number of tries for each sample. The files that fail stay in the folder.
 */
public final class Fuzzer {
  /** A hang is what is looked for. A try takes about a millisecond. */
  private static final int SECONDS = 20;

  private static final List<String> OLD =
      List.of(
          "chunks-old.h5",
          "chunks-new.h5",
          "one.h5",
          "v73.mat",
          "octave-v6.mat",
          "scipy.mat",
          "octave-v7.mat",
          "stored.npz",
          "plain.npy");
  private static final List<String> LAB =
      List.of(
          "filters.h5",
          "types.h5",
          "hdf5-2.0.h5",
          "hdf5-1.14-complex.h5",
          "indexes.h5",
          "links-old.h5",
          "links-new.h5",
          "netcdf4.nc",
          "h5netcdf.nc",
          "netcdf3.h5",
          "appended-cdf5.nc",
          "cell-v73.mat",
          "virtual.h5",
          "octave-one.txt");
  private static final Map<String, String> COUNTS =
      Map.of(
          "long.csv", "setting,outcome,count\nX-Z,00,460\nXI,1-,32\nYX,11,5\n",
          "wide.csv", ",00,01,10,11\nXZ,460,32,25,\n-YX,,,,5\n",
          "counts.json", "{\"XZ\": {\"0x0\": 460, \"0x1\": 32}, \"YX\": {\"0x3\": 5}}",
          "references.csv", "prepared,outcome,count\n00,00,90\n00,01,7\n11,11,80\n");
  private static final Pattern SEALED =
      Pattern.compile("OHDR|OCHK|BT(HD|IN|LF)|FRHP|FHIB|FA(HD|DB)|EA(HD|IB|SB|DB)");
  private static final int LONGEST_SEALED = 2048;

  /** The bytes of an HDF5 structure that its checksum covers. */
  private record Sealed(int from, int to) {}

  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final Path folder;
  private final long seed;
  private final int tries;
  private int read;
  private int refused;
  private int failed;

  private Fuzzer(Path folder, long seed, int tries) {
    this.folder = folder;
    this.seed = seed;
    this.tries = tries;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Fuzzer fuzzer =
        new Fuzzer(
            Path.of(arguments[0]), Long.parseLong(arguments[1]), Integer.parseInt(arguments[2]));
    for (String name : OLD) {
      fuzzer.fuzzRecords(Fixtures.file(name));
    }
    for (String name : LAB) {
      fuzzer.fuzzRecords(Fixtures.lab(name));
    }
    for (Map.Entry<String, String> sample : COUNTS.entrySet()) {
      String name = sample.getKey();
      fuzzer.fuzz(
          name,
          sample.getValue().getBytes(StandardCharsets.UTF_8),
          (file, random) -> {
            Object unused =
                name.startsWith("references")
                    ? CountsFile.readAssignment(file, QubitOrder.LEFTMOST)
                    : CountsFile.read(file, List.of(QubitOrder.values()).get(random.nextInt(3)));
          });
    }
    System.out.println(
        fuzzer.read + " read, " + fuzzer.refused + " refused, " + fuzzer.failed + " failed");
    System.exit(fuzzer.failed == 0 ? 0 : 1);
  }

  private void fuzzRecords(Path sample) throws IOException, InterruptedException {
    List<Experiment> experiments = new ArrayList<>();
    for (ArrayInfo array : FILES.arrays(sample)) {
      if (array.shape().size() == 2) {
        Experiment plain =
            Fixtures.experiment(
                array.shape().get(1).intValue(),
                List.of(Z),
                Map.of("dataset", array.name().isEmpty() ? "any" : array.name()));
        experiments.add(array.isComplex() ? plain.with("records.angle", 1) : plain);
      }
    }
    fuzz(
        sample.getFileName().toString(),
        Files.readAllBytes(sample),
        (file, random) -> {
          Experiment experiment = experiments.get(random.nextInt(experiments.size()));
          RecordSource source = FILES.open(experiment, List.of(file));
          try (RecordSource.Reader reader = source.open()) {
            int unused = reader.read(new double[64 * source.samples()], 64);
          }
        });
  }

  private void fuzz(String name, byte[] whole, BiConsumer<Path, Random> reader)
      throws IOException, InterruptedException {
    List<Sealed> sealed = sealed(whole);
    Random random = new Random(seed * 31 + name.hashCode());
    for (int i = 0; i < tries; i++) {
      Path file = Files.write(folder.resolve(i + "-" + name), damage(whole, sealed, random));
      try {
        worker.submit(() -> reader.accept(file, random)).get(SECONDS, TimeUnit.SECONDS);
        read++;
      } catch (ExecutionException e) {
        if (!isGoodRefusal(e.getCause(), file)) {
          System.out.println(file + ": " + Throwables.getStackTraceAsString(e));
          failed++;
          continue;
        }
        refused++;
      } catch (TimeoutException e) {
        System.out.println(file + ": no answer");
        System.exit(1);
      }
      Files.delete(file);
    }
  }

  private static boolean isGoodRefusal(@Nullable Throwable thrown, Path file) {
    String message =
        String.valueOf(thrown instanceof InvalidInputException ? thrown.getMessage() : "");
    return message.startsWith(file.toString()) && !message.contains("Exception");
  }

  /** Half the time a checksum is made good again, so that the parser behind it is reached. */
  private static byte[] damage(byte[] whole, List<Sealed> sealed, Random random) {
    byte[] bytes = whole.clone();
    boolean reseal = !sealed.isEmpty() && random.nextBoolean();
    Sealed part = reseal ? sealed.get(random.nextInt(sealed.size())) : new Sealed(0, bytes.length);
    for (int left = random.nextInt(4); left >= 0; left--) {
      int at = part.from() + (int) ((part.to() - part.from()) * Math.pow(random.nextDouble(), 2));
      int[] values = {
        0,
        0x7f,
        0xff,
        random.nextInt(),
        bytes[at] + 1,
        bytes[at] - 1,
        bytes[random.nextInt(bytes.length)]
      };
      int length = random.nextInt(3) > 0 ? 1 : 1 << random.nextInt(4);
      Arrays.fill(
          bytes,
          at,
          Math.min(part.to(), at + length),
          (byte) values[random.nextInt(values.length)]);
    }
    if (reseal) {
      little(bytes).putInt(part.to(), checksum(bytes, part));
    }
    return random.nextInt(20) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Finds where each structure ends by trying its checksum at every length. */
  private static List<Sealed> sealed(byte[] bytes) {
    List<Sealed> found = new ArrayList<>();
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    for (int from : SEALED.matcher(text).results().map(MatchResult::start).toList()) {
      IntStream.range(from + 8, Math.min(from + LONGEST_SEALED, bytes.length - 3))
          .mapToObj(to -> new Sealed(from, to))
          .filter(part -> little(bytes).getInt(part.to()) == checksum(bytes, part))
          .findFirst()
          .ifPresent(found::add);
    }
    return found;
  }

  private static int checksum(byte[] bytes, Sealed part) {
    return ChecksumUtils.checksum(Arrays.copyOfRange(bytes, part.from(), part.to()));
  }

  private static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
