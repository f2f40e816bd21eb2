package io.packlab.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstanceSetTest {
  private static final String OR_LIBRARY = "2\nb\n100 3\n40\n60\n30\nz\n100 3\n70\n60\n35\n";

  @TempDir Path folder;

  private static Read pickle(String protocolZero) {
    return Read.of(protocolZero.getBytes(ISO_8859_1), "format=pickle");
  }

  @Test
  void aJsonObjectOfInstancesGivesEachItsCapacity() {
    Read read =
        Read.of(
            """
            {"l1_bound": 2.5, "b": {"items": [40, 60, 30.0], "capacity": 100},
             "z": {"capacity": 100, "num_items": 3, "items": [70, 60, 35]}}
            """,
            "capacity=");
    assertEquals(Read.of(OR_LIBRARY, "capacity=").units(), read.units());
    read.hasHeader("instance,size").says("passed over what is no instance: \"l1_bound\"");
  }

  @Test
  void oneInstanceIsChosenByItsPathOrItsNumber() {
    String sets =
        "{\"OR\": {\"a\": {\"capacity\": 9, \"items\": [1]}, \"b\": {\"capacity\": 9, \"items\":"
            + " [2, 3]}}}";
    Read.of(sets, "instance=OR/b").gives("2 3");
    Read.of(sets, "instance=1").gives("1");
    Read.of(sets, "instance=OR/c").fails("unknown instance");
  }

  @Test
  void anInstanceThatContradictsItselfIsRefused() {
    Read.of("{\"a\": {\"num_items\": 3, \"items\": [1, 2]}}")
        .fails("instance \"a\": num_items is 3");
    Read.of("{\"a\": {\"capacity\": 3, \"items\": [1, \"x\"]}}").fails("item 2 is not a number");
    Read.of("{\"a\": {\"capacity\": 3, \"items\": [1, 4]}}", "capacity=")
        .fails("\"4\" of instance \"a\" is over");
    Read.of("{\"a\": {\"capacity\": 3, \"items\": [1]}").fails("is not valid JSON");
  }

  @Test
  void aPickleThatNamesAnythingElseIsRefusedAndRunsNothing() {
    Path witness = folder.resolve("ran");
    pickle("cos\nsystem\n(Vtouch " + witness + "\ntR.")
        .fails("names \"os.system\", which is refused");
    pickle("(Vx\nios\nsystem\n.").fails("names \"os.system\"");
    pickle("Vjava.lang\nVRuntime\n\u0093.").fails("names \"java.lang.Runtime\"");
    pickle("cdatetime\ndate\n.").fails("is refused");
    assertFalse(Files.exists(witness));
  }

  @Test
  void aPickleIsHeldToLimits() {
    pickle("(lp0\ng0\na.").fails("nested past the limit");
    pickle("B\u00ff\u00ff\u00ff\u007f.").fails("cut short");
    pickle("(d(lI1\ns.").fails("neither text nor a number");
    pickle("(lI1\na.(lI2\na.").fails("goes on after its first pickle");
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "0(g" + i + "\ng" + i + "\nlp" + (i + 1) + "\n")
            .collect(joining());
    pickle("(I1\nlp0\n" + doubling + ".").fails("more than the limit");
  }

  @Property(seed = "1", tries = 300)
  void aDamagedPickleIsReadOrRefused(@ForAll long seed) {
    byte[] bytes =
        "(dVa\n(dVitems\n(lI4\naI5\nasVcapacity\ncnumpy.core.multiarray\nscalar\n(cnumpy\ndtype\n(Vi1\ntR(I3\nV|\ntbVd\ntRss."
            .getBytes(ISO_8859_1);
    assertEquals(List.of(100L, 4L, 5L), Read.of(bytes, "format=pickle capacity=").units());
    Random random = new Random(seed);
    bytes[random.nextInt(bytes.length)] =
        random.nextBoolean() ? (byte) 'N' : (byte) random.nextInt();
    Read read = Read.of(bytes, "format=pickle");
    assertTrue(read.fault().startsWith("stdin") || !read.sizes().isEmpty(), read.toString());
  }

  /** It needs python3 with NumPy. */
  @Test
  @Tag("slow")
  void whatPythonWritesIsReadAsTheOrLibraryLayoutIs() throws Exception {
    String script =
        """
        import collections, json, pickle, numpy as np
        rows = [[40, 60, 30], [70, 60, 35]]
        def instances(items, number=int, kind=dict):
            return kind([*((name, dict(capacity=number(100), num_items=3, items=items(row))) for name, row in zip("zb", rows)), ("l1_bound", np.float64(2.5))])
        json.dump(instances(list), open("set.json", "w"), indent=1)
        for protocol in range(6):
            for name, value in dict(
                    lists=instances(list), tuples=instances(tuple, float, collections.OrderedDict),
                    arrays=instances(np.array, np.int64), floats=instances(lambda row: np.array(row, ">f4")),
                    scalars=instances(lambda row: list(np.array(row))), bare=np.asfortranarray(rows)).items():
                pickle.dump(value, open(f"{name}{protocol}.pkl", "wb"), protocol)
        for kind in "u1", "i2", ">i4", "i8", "f4", "f8":
            np.save(kind.strip(">"), np.array(rows, kind))
        np.save("columns", np.asfortranarray(rows))
        np.save("dict", instances(np.array))
        np.save("objects", np.array(rows, object))
        np.save("one", np.array([0.1, 0.25], "f4"))
        """;
    assertEquals(
        0,
        new ProcessBuilder("python3", "-c", script)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor());
    Path one = folder.resolve("one.npy");
    Read.of(Source.of(one), "capacity=1").gives("0.1 0.25");
    Files.delete(one);
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files = listing.toList();
      assertEquals(46, files.size());
      for (Path file : files) {
        Read read = Read.of(Source.of(file), "capacity=100");
        assertEquals(Read.of(OR_LIBRARY, "capacity=").units(), read.units(), file + read.fault());
      }
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each is allocated or wrapped here.
  private static byte[] npy(String type, String shape, ByteBuffer data) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    return ("\u0093NUMPY\1\0"
            + (char) header.length()
            + "\0"
            + header
            + new String(data.array(), ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  @Test
  void aWholeFloatIsExactAndAnyOtherIsAsShortAsItCanBe() {
    Read.of(
            npy(
                ">f4",
                "2,",
                ByteBuffer.allocate(8).putFloat(Float.parseFloat("123456792")).putFloat(0.1f)),
            "capacity=1e9")
        .gives("123456792 0.1");
  }

  @Test
  void theSizeInAHeaderIsCheckedBeforeTheData() {
    Read.of(npy(">i8", "30000000000,", ByteBuffer.allocate(8)), "")
        .fails("announces an array of the shape [30000000000]");
  }

  @Test
  void anArchiveOfArraysIsADictOfThem() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("items.npy"));
      zip.write(npy("|i1", "2, 2", ByteBuffer.wrap(new byte[] {6, 4, 7, 2})));
      zip.putNextEntry(new ZipEntry("capacity.npy"));
      zip.write(npy("|i1", "", ByteBuffer.wrap(new byte[] {10})));
    }
    Read.of(bytes.toByteArray(), "capacity= instance=2").gives("7 2");
    Read.of(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 30), "")
        .fails("is not a readable .npz file");
  }

  @Test
  void keysThatPrintAlikeNameTwoInstances() {
    pickle("(dI1\n(lI5\nasV1\n(lI7\nas.").gives("5 7");
  }

  @Test
  void itemsMakeAnInstanceUnlessTheObjectHasASize() {
    Read.of("[{\"items\": [3, 4]}, {\"items\": [5]}]").gives("3 4 5");
    Read.of("[{\"items\": [3, 4], \"size\": 9}]").gives("9");
    Read.of("[{\"items\": [3, 4]}]", "column=items").gives("2").says("counts as its length");
    Read.of("[{\"items\": [\n" + "3,\n".repeat(1500) + "101], \"capacity\": 100}]", "capacity=")
        .fails("over the capacity of 100");
  }

  @Test
  void aFirstNumberThatCountsTheRestIsDoubted() {
    Read.of("90 3\n50\n30\n20\n").says("the 3 on line 1 is packed as a size, but may be the count");
    Read.of("90\n3\n50\n30\n20\n").says("--header 2");
    Read.of("90 3\n50\n30\n20\n", "header=1").gives("50 30 20");
  }
}
