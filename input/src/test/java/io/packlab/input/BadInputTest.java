package io.packlab.input;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A fault names its place and its cause. */
class BadInputTest {
  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("1\n-2\n", "", "stdin:2: size \"-2\" is negative"),
        Arguments.of("a,size\nx,1\ny,\n", "", "stdin:3: size \"\" is empty"),
        Arguments.of("a,size\nx,ten\ny,1\n", "", "stdin:2: size \"ten\" is not a number"),
        Arguments.of("NaN\t./a\n4\t./b\n", "", "stdin:1: size \"NaN\" is not a number"),
        Arguments.of("1\n11\n", "", "stdin:2: size \"11\" is over the capacity of 10"),
        Arguments.of(
            "width,height\n1,2\n", "", "\"width\" (1), \"height\" (2); choose with --column"),
        Arguments.of("a,size\nx,1\n", " column=sise", "did you mean \"size\"?"),
        Arguments.of("a,size\nx,1,500\ny,2\nz,3\n", "", "stdin:2: the row has 3 cells"),
        Arguments.of("size,a\n1,x\n2,\"y\n3,z\n", "", "stdin:3: a quote opens"),
        Arguments.of("1,5\n2,5\n", "", "a list of sizes or as two columns"),
        Arguments.of("7\n1,500\n", "", "can be read as 1.500 or as 1500"),
        Arguments.of("1.5\n2,5\n", "", "stdin:2: size \"2,5\" does not use the decimal point"),
        Arguments.of("2\n10\n4\n5\n", "", "give --format list or --format bpp"),
        Arguments.of("1\n a\n 10 3 1\n4\n5\n", "", "the file ends before size 3 of 3"),
        Arguments.of("1e999999999\n", "", "exponent past the limit"),
        Arguments.of("1".repeat(101), "", "limit of 100 digits"),
        Arguments.of("x".repeat(1_000_001), "", "longer than the limit"),
        Arguments.of("size,n\n1,1e12\n", " quantity=n", "over the limit of 100000000"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void isRefused(String input, String options, String message) {
    Read.of(input, "capacity=10" + options).fails(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format=cvs         | unknown format "cvs"
          header=0           | must be none, or a line from 1 to 999
          decimals=100       | from 0 to 99
          decimal-mark=dot   | use one of: point, comma
          encoding=nope      | is not known
          unit=furlong       | is not a unit
          missing=never      | must be error, skip or a size
          totals=drop        | use one of: keep, skip
          capacity=2400,3000 | looks like a list
          kerf=-1            | is negative
          pattern=(          | is no regular expression
          """)
  void soIsABadOption(String option, String message) {
    Read.of("1\n", option).fails(message);
  }
}
