package io.packlab.input;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lengths, masses, times and fractions are exact. */
class UnitsTest {
  @Test
  void valuesAreTurnedIntoTheSmallestUnitOfTheSizes() {
    Read.of("120 cm\n1.5 m\n7mm\n", "capacity=2.4m").gives("1200 1500 7");
    Read.of("2' 6\"\n2'-6 1/2\"\n5ft\n3/4 in.\n5'6\n", "capacity=8ft").gives("30 30.5 60 0.75 66");
    Read.of("1 lb 8 oz\n3 oz\n", "capacity=1kg").gives("24 3");
    Read.of("500 g\n0.002 t\n", "capacity=3kg").gives("500 2000");
    Read.of("1h 30m\n45s\n1:02:03\n", "capacity=2h").gives("5400 45 3723");
    Read.of("35\u00bd\n35-1/4\n\u215b\n").gives("35.5 35.25 0.125");
    Read.of("1200 mm 800 mm\n", "capacity=2m").gives("1200 800");
    Read.of("1,5 m\n80 cm\n", "capacity=2m").gives("150 80");
    Read.of("length\n\"2' 6\"\"\"\n18\"\n", "capacity=8ft").gives("30 18");
  }

  /** Each unit is defined by one that is smaller, so a wrong factor cannot cancel out. */
  @ParameterizedTest
  @CsvSource({
    "1 yd, ft, 3",
    "1 ft, in, 12",
    "10 in, mm, 254",
    "1 km, metres, 1000",
    "1 metre, dm, 10",
    "1 dm, cm, 10",
    "1 cm, mm, 10",
    "1 mm, um, 1000",
    "1 tonne, kg, 1000",
    "1 kg, grams, 1000",
    "1 gram, mg, 1000",
    "1 lb, oz, 16",
    "100000 lb, grams, 45359237",
    "1 day, h, 24",
    "1 h, min, 60",
    "1 min, s, 60",
    "1 s, ms, 1000",
    "1 ms, us, 1000",
    "1 us, ns, 1000",
    "1 KiB, B, 1024",
    "1 GiB, B, 1073741824",
    "1 kB, B, 1000",
    "1 TB, B, 1000000000000"
  })
  void everyUnitHasItsDefinedSize(String size, String smaller, String count) {
    Read.of(size + "\n", "capacity=1e13" + smaller + " unit=" + smaller).gives(count);
  }

  @Test
  void aBareNumberTakesTheOneUnitThatIsNamed() {
    Read.of("1200 mm\n800\n", "capacity=2400").gives("1200 800").says("unit mm");
    Read.of("1200\n800\n", "capacity=2400mm").gives("1200 800");
    Read.of("120\n1 m\n", "capacity=2.4m unit=cm").gives("120 100");
    Read.of("name,size_mb\na,600\n", "capacity=1GB").gives("600000000");
    Read.of("name,size_mb\na,600\n", "capacity=1000").gives("600");
    Read.of("name,length_m\na,1.2\n", "capacity=2.4m").gives("1.2");
    Read.of("name,bytes_in\na,600\n", "capacity=1MB").gives("600");
    Read.of("track,length\na,3:45\n", "capacity=74min").gives("3.75");
    Read.of("1200 mm\n1 m\n800\n", "capacity=2m").fails("stdin:3:", "--unit");
    Read.of("1200 mm\n1 m\n", "capacity=2400").fails("capacity \"2400\" names no unit");
    Read.of("3:45\n", "capacity=600s").fails("minutes and seconds");
  }

  @Test
  void kindsCannotBeMixed() {
    Read.of("1200 mm\n2 kg\n", "capacity=2400mm").fails("stdin:2:", "mixed");
    Read.of("5 MB\n", "capacity=2kg").fails("stdin:1:", "mixed");
    Read.of("weight (kg)\n5\n", "capacity=2GB").fails("mixed");
    Read.of("5\n", "capacity=2GB unit=mm").fails("mixed");
  }

  @Test
  void aLoneLetterFollowsTheOthersOrStaysBytes() {
    Read.of("90s\n2m\n", "capacity=5m").gives("90 120");
    Read.of("1.5g\n300m\n", "capacity=2g").gives("1610612736 314572800");
    Read.of("4000\n", "capacity=6m").gives("4000").says("MiB");
    Read.of("1.2\n1.8\n", "capacity=2.4m").fails("stdin:1:", "metres");
    Read.of("1.5t\n500g\n", "capacity=2t").fails("fractional");
    Read.of("1.2\n", "capacity=2.4m unit=metres").gives("1.2");
    Read.of("1.5M\n", "capacity=4M").gives("1572864");
  }
}
