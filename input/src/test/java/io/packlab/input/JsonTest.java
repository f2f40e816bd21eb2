package io.packlab.input;

import org.junit.jupiter.api.Test;

/** JSON keeps its types, in each of its shapes. */
class JsonTest {
  @Test
  void arraysHoldNumbersObjectsOrRows() {
    Read.of("[6, 7.5, \"1 kB\"]").gives("6 7.5 1000");
    Read.of("[\n {\"n\": \"a\", \"bytes\": 6},\n {\"n\": \"b\", \"bytes\": 7}\n]").gives("6 7");
    Read.of("[[\"a\", 6], [\"b\", 7]]").gives("6 7");
    Read.of("{\n \"size\": 6\n}\n{\n \"size\": 7\n}\n").gives("6 7");
  }

  @Test
  void anObjectMapsNamesToSizes() {
    Read.of("{\"a\": 6, \"b\": 7}").gives("6 7").hasHeader("name,size");
    Read.of("{\n\"size\": 6,\n\"b\": 7,\n\"2024\": 1\n}").gives("6 7 1");
    Read.of("{\"a\": {\"size\": 6}, \"b\": {\"size\": 7}}").gives("6 7");
    Read.of("{\"version\": 1, \"durations\": {\"a\": 6, \"b\": 7}}").gives("6 7");
  }

  @Test
  void aWrappedListIsFound() {
    Read.of("{\"size\": 10, \"items\": [6, 7], \"by\": \"me\"}")
        .gives("6 7")
        .says("key size")
        .says("key by");
    Read.of("{\"a\": [6], \"b\": [7]}").fails("\"a\", \"b\"");
    Read.of("{\"a\": [6], \"b\": [7]}", "column=b").gives("7");
  }

  @Test
  void aLoneRecordIsOneItem() {
    Read.of("{\"size\": 5, \"tags\": [1, 2]}\n").gives("5");
    Read.of("{\"id\": 1, \"cost\": 5}\n").gives("5");
  }

  @Test
  void numbersAreNeverParsedAsText() {
    Read.of("{\"size\": \"1,5\"}\n{\"size\": 1.125}\n").gives("1.5 1.125");
    Read.of("[1.125]", "decimal-mark=comma").gives("1.125");
  }

  @Test
  void faultsNameTheElement() {
    Read.of("[6, null, 7]").fails("stdin:1: element 2");
    Read.of("[6,\n-7]").fails("stdin:2: element 2", "negative");
    Read.of("[6, 7").fails("stdin:1:", "not valid JSON");
    Read.of("[6, 1e999]").fails("exponent");
    Read.of("{\n\"a\": 6,\n\"b\": \"x\"\n}").fails("stdin:3:");
    Read.of("[6,\n7] x").fails("not valid JSON");
  }
}
