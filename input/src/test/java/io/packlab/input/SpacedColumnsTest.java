package io.packlab.input;

import org.junit.jupiter.api.Test;

/** What commands print, and tables that people line up by hand. */
class SpacedColumnsTest {
  @Test
  void theSizeMayStandFirst() {
    Read.of("5000 ./a.bin\n3000 ./my file, v2.bin\n40 2023 report.pdf\n")
        .gives("5000 3000 40")
        .hasHeader("size,name");
    Read.of("5000 a\n3000 b\n4000 c\n10 d\n").gives("5000 3000 4000 10");
    Read.of("3000 b\n5000 a\n").gives("3000 5000");
    Read.of("      3 apple\n     12 pear tree\n      1 m\n").gives("3 12 1");
    Read.of("600 2023\n700 music\n200 photos\n").gives("600 700 200");
    Read.of("5000 01 Intro.mp3\n6000 02 Song.mp3\n").gives("5000 6000");
    Read.of("1,200,000 a.bin\n600 b.bin\n900 c.bin\n").gives("1200000 600 900");
    Read.of("1.5 KiB a.bin\n600 B b.bin\n").gives("1536 600");
    Read.of("4.0K a\n1.5M b c\n").gives("4096 1572864");
    Read.of("12 only.txt\n").gives("12");
  }

  @Test
  void theSizeMayStandLast() {
    Read.of("a.bin 5000\nmy file 2.bin 3000\n2023 report 40\n")
        .gives("5000 3000 40")
        .hasHeader("name,size");
    Read.of("top rail 1200 mm\nstile 0.9 m\n", "capacity=2400mm").gives("1200 900");
    Read.of("rail 35 1/2\nshelf 2 60\nleg 7\n").gives("35.5 60 7");
    Read.of("name size\npart 1 600\npart 2 700\n").gives("600 700").hasHeader("name,size");
    Read.of("test_a: 1.5s\ntest_b: 200ms\n", "capacity=1min").gives("1500 200");
    Read.of("part length (mm)\nrail 1200\n", "capacity=2.4m").gives("1200");
  }

  @Test
  void theSizeMayStandBetweenWords() {
    Read.of("my a.bin 5000 alice\nb.bin 3000 bob\n").gives("5000 3000");
    Read.of("alice 5000 a b c.bin\nbob 3000 d.bin\ncarol 10 e f\n").gives("5000 3000 10");
    Read.of(
            """
                  1200  2024-03-01T10:00:00Z  gs://b/a 1
                   700  2024-03-02T11:00:00Z  gs://b/c
            TOTAL: 2 objects, 1900 bytes (1.86 KiB)
            """)
        .gives("1200 700")
        .says("line 3 (no item");
  }

  @Test
  void twoColumnsOfNumbersAreAskedAbout() {
    Read.of("  3  10  55 a.txt\n  4  12  60 b.txt\n  7  22 115 total\n")
        .fails("stdin:1: more than one column", "--column");
    Read.of("  3  10  55 a.txt\n  4  12  60 b.txt\n  7  22 115 total\n", "column=3").gives("55 60");
    Read.of("3 x 1200\n2 x 800\n").fails("3 x 1200", "--quantity");
    Read.of("3 x 1200\n1 x 800\n", "column=3 quantity=1").gives("1200 1200 1200 800");
    Read.of("      2 1200\n      1 800\n", "column=2 quantity=1").gives("1200 1200 800");
    Read.of("1 rail 600 oak\n2 stile 700 ash\n").fails("more than one column");
  }

  @Test
  void alignedCellsMayBeEmptyOrHaveSpaces() {
    Read.of(
            """
            Cut list

            part name    colour   length  qty
            -----------  -------  ------  ---
            top rail 1   red        1200    2
            stile                    900    1
            """,
            "quantity=qty")
        .gives("1200 1200 900")
        .hasHeader("part name,colour,length,qty");
    Read.of("     name  size\n0    rail  1200\n1   stile   900\n").gives("1200 900");
    Read.of(
            """
            REPOSITORY   TAG       CREATED        SIZE
            ubuntu       latest    2 weeks ago    77.8MB
            alpine       edge      5 months ago   7MB
            """)
        .gives("77800000 7000000");
    Read.of(
            """
            Mode     Length Name
            ----     ------ ----
            -a---      1200 a b.txt
            -a---        70 c.txt
            """)
        .gives("1200 70");
    Read.of("part 1      600\npart 2      700\n").gives("600 700");
    Read.of(
            """
            name      size  qty
            rail      1200    2
            a very long name  900  4
            """)
        .gives("1200 900");
    Read.of("name     size  qty\nrail     1200    2\nstile            4\n")
        .fails("stdin:3: size \"\" is empty");
    Read.of("name\t\tsize\nrail\t\t1200\ntop stile\t900\n").gives("1200 900");
  }

  @Test
  void longListingsAreReadByTheirTimestamps() {
    Read.of(
            """
            total 12
            -rw-r--r--. 1 1000 1000  600 Mar  3 10:15 2023 a.log
            -rw-r--r--@ 1 me staff 1500 Mar 14  2021 b.log
            """)
        .gives("600 1500")
        .says("line 1");
    Read.of(
            """
            insgesamt 8,0K
            -rw-r--r-- 1 me 1,5K  3. M\u00e4r 10:15 a
            lrwxrwxrwx 1 me    7 14. Apr 09:02 b -> a
            """)
        .gives("1536 7");
    Read.of(
            """
            .:
            total 4
            drwxr-xr-x 2 me me 4096 2025-03-03 10:15 sub

            ./sub:
            total 4
            -rw-r--r-- 1 me me 12 2025-03-03 10:15 a
            """)
        .gives("4096 12")
        .says("line 3 is a folder");
    Read.of("-rw-r--r-- me/me     600 2025-03-03 10:15 a/b.log\n").gives("600");
    Read.of("  1234      4 -rw-r--r--   1 me  me   600 Mar  3 10:15 ./a\n").gives("600");
    Read.of(
            """
            -rw-r--r-- 1 me me 6O0 Mar  3 10:15 a
            -rw-r--r-- 1 me me 600 Mar  3 10:15 b
            """)
        .fails("stdin:1:");
    Read.of(
            """
                                       PRE logs/
            2025-03-03 10:15:00  600 Bytes 2024 a
            2025-03-14 09:02:11    1.5 KiB b

            Total Objects: 2
               Total Size: 2.1 KiB
            """)
        .gives("600 1536")
        .says("lines 5 to 6");
  }

  @Test
  void tablesMayBeDrawn() {
    Read.of(
            """
            # Parts

            We need 2 of these.

            | part | size |
            |:--|--:|
            | a \\| b | 6 |
            | `c` | 7 |
            | **Total** | **13** |

            Sizes are nominal
            """)
        .gives("6 7")
        .hasHeader("part,size");
    Read.of("part | size\n-|-\na | 6\n").gives("6");
    Read.of(
            """
             name | bytes\s
            ------+-------
             a    |     6
             b    |     7
            (2 rows)
            """)
        .gives("6 7");
    Read.of(
            """
            +------+------+
            | name | size |
            +------+------+
            | a    |    6 |
            +------+------+
            1 row in set (0.00 sec)
            """)
        .gives("6");
    Read.of(
            """
            \u250c\u2500\u2500\u252c\u2500\u2500\u2510
            \u2502 name \u2502 size \u2502
            \u251c\u2500\u2500\u253c\u2500\u2500\u2524
            \u2502 a \u2502 6 \u2502
            \u2514\u2500\u2500\u2534\u2500\u2500\u2518
            """)
        .gives("6");
  }

  @Test
  void duIsReadInAllItsForms() {
    Read.of("4\t./a\nb\u00008\t./c\u0000").gives("4 8").hasHeader("size,path");
    Read.of("part\tlength\nrail\t1200\u0000\nleg\t700\n").fails("stdin:2: holds a NUL");
    Read.of("600 a b\u0000700 c\u0000").gives("600 700");
    Read.of("600\t2023\n700\tmusic\n200\tphotos\n").gives("600 700 200");
    Read.of("4\ta\n8\tb\n", "capacity=1MiB").gives("4 8").says("du -k").says("512");
    Read.of("4\t./a/x\n8\t./b\n12\t./a\n24\t.\n24\ttotal\n")
        .gives("4 8 12 24")
        .says("counted twice");
    Read.of("24\ttop\n12\ttop/a\n").gives("24 12").says("\"top\" holds");
    Read.of("1\tabc\n2\t600\n3\t700\n").fails("more than one column");
  }

  @Test
  void aSentenceIsNeverPacked() {
    Read.of("rail 1200\nstile 900\n\nPrinted on 3 March 2024\n")
        .fails("stdin:4:", "an item or a note");
    Read.of("Cut list 2024\n\nrail 1200\nstile 900\n").fails("stdin:1:");
    Read.of("Cut list 2024\nname size\nrail 1200\n").gives("1200").says("line 1 (a title");
    Read.of("Kitchen cut list\nrail 1200\n\nAll sizes are nominal\n")
        .gives("1200")
        .says("line 1 (a title")
        .says("line 4 (a note");
  }
}
