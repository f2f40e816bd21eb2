package io.packlab.input;

import org.junit.jupiter.api.Test;

/** Every line is an item, the header, named as passed over, or a fault. */
class LinesTest {
  @Test
  void saysInOneLineWhatWasDecided() {
    Read.of("Job 7\n\npart;length (mm)\na;6,5\n# later\nb;7\n", "capacity=1m")
        .gives("6.5 7")
        .says(
            "read as CSV with \";\" between cells, header on line 3, sizes in column \"length"
                + " (mm)\", unit mm, decimal comma; passed over line 1 (a title: \"Job 7\"), line 5"
                + " (a comment: \"# later\")");
  }

  @Test
  void contentWithoutAnItemIsAFault() {
    Read.of("hello world\n").fails("without an item");
    Read.of("# only a comment\n").fails("without an item");
    Read.of("foo,bar\n").fails("without an item");
    Read.of("some\nwords\nhere\n").fails("stdin:");
    Read.of("{\"items\": []}").fails("stdin:1:");
  }

  @Test
  void anEmptyTableIsNoFault() {
    Read.of("\n\n").gives("");
    Read.of("name,size\n").gives("");
    Read.of("[]").gives("");
  }

  @Test
  void aDamagedFirstRowIsNoHeader() {
    Read.of("a,12O0\nb,7\n").fails("stdin:1:");
    Read.of("a,\nb,7\n").fails("stdin:1:");
    Read.of("a\nb,7\n").fails("stdin:1:");
    Read.of("file1,abc\nfile2,7\n").fails("stdin:1:");
    Read.of("n/a\n6\n7\n").fails("stdin:1:");
    Read.of("12 mtr\n6\n7\n").fails("stdin:1:");
    Read.of("a.bin\nb.bin 6\nc.bin 7\n").fails("stdin:1:");
    Read.of("~600 a\n700 b\n5 c\n").fails("stdin:1:");
    Read.of("size,6\nb,7\n").gives("6 7");
  }

  @Test
  void aRowAboveTheHeaderIsAFault() {
    Read.of("a,6\nname,size\nb,7\n").fails("stdin:1:", "--header 2");
    Read.of("a,6\nname,size\nb,7\n", "header=2").gives("7");
    Read.of("Order no,4711\nname,size\nb,7\n").gives("7");
    Read.of("name,2023,2024\na,6,7\n", "header=1 column=2024").gives("7");
    Read.of("x,y\na,6\n", "header=none").fails("stdin:1:");
  }

  @Test
  void commentsAndNotesArePassedOver() {
    Read.of("# name,size\na,6\n#later\n// c\nb,7\n")
        .gives("6 7")
        .hasHeader("# name,size")
        .says("lines 3 to 4");
    Read.of("name,size\n#1,6\n# 2 pencil,7\n").gives("6 7").says("starts with #");
    Read.of(
            """
            name,size
            a,6

            Sizes are nominal, check before cutting
            Thanks
            """)
        .gives("6")
        .says("lines 4 to 5 (a note");
    Read.of("name,size\na,6\nSource: the 2024 survey\n").gives("6");
    Read.of("name,size\na,6\nAll sizes are nominal\n").gives("6");
    Read.of("6\n7\n\nmeasured twice\n").gives("6 7");
    Read.of("name,size\na,6\nname,size\nb,7\n").gives("6 7").says("the header again");
  }

  @Test
  void aRowWithoutItsSizeIsNoNote() {
    Read.of("name,size\na,6\nbig red box\n").fails("stdin:3:");
    Read.of("name,size\na,6\n\nb\n").fails("stdin:4:");
    Read.of("name,size\na,6\n\nbig box,abc\n").fails("stdin:4:");
    Read.of("name,size\na,6\n\nbig red box\nb,7\n").fails("stdin:4:", "line 5");
    Read.of("6\n#REF!\n7\n").fails("stdin:2:");
    Read.of("name,size\n#1,6O\nb,7\n").fails("stdin:2:");
  }

  @Test
  void rowsMayBeRagged() {
    Read.of("name,size,note\na,6\nb,7,x\n").gives("6 7");
    Read.of("name,size\na,6,check this\nb,7\n").gives("6 7").hasHeader("name,size,column3");
    Read.of("name,size,colour\na,1,500,red\nb,7,red\nc,7,red\n")
        .fails("stdin:2: the row has 4 cells");
  }

  @Test
  void quotesInTsvAreTextUnlessWellFormed() {
    Read.of("name\tsize\n\"Big box\t6\npipe 3\"\t4\n").gives("6 4");
    Read.of("name\tsize\n\"open\t6\nb\t4\n").gives("6 4");
    Read.of("name\tsize\n\"two\nlines\"\t\"6\"\n").gives("6");
  }

  @Test
  void indexesAndCountsAreNotSizes() {
    Read.of(",0\n0,6\n1,7\n").gives("6 7");
    Read.of("Unnamed: 0,cost\n5,6\n9,7\n").gives("6 7");
    Read.of("cut,pcs\n6,3\n").gives("6").says("--quantity pcs");
    Read.of("length,qty\n1200 mtr,4\n").fails("stdin:2: size \"1200 mtr\"");
    Read.of("word,count\na,6\n").gives("6");
    Read.of("at,cost\n10:15:00,6\n").gives("6");
    Read.of("name,bytes,timeout\na,6,30s\n").gives("6");
    Read.of("part,length,price\na,1200 mm,6\n", "capacity=2m").gives("1200");
  }

  @Test
  void totalsThatAddUpArePassedOver() {
    Read.of(
            """
            name,size
            a,2
            b,3
            Kitchen total,5
            c,4
            Subtotal,4
            Floor total,9
            d,1
            Grand total,10
            """)
        .gives("2 3 4 1");
    Read.of("6 a\n7 b\n13 total\n1 c\n2 d\n3 total\n").gives("6 7 1 2");
    Read.of("name,size,qty\na,6,2\nb,7,3\nTotal,33,5\n").gives("6 7");
    Read.of("name,size\na,1.24\nb,2.44\nSumme,3.7\n").gives("1.24 2.44");
    Read.of("600K\ta\n700K\tb\n1.3M\ttotal\n").gives("614400 716800");
    Read.of("6 a\n7 b\n-----\n13 in 2 files\n").gives("6 7");
    Read.of("6\n7\nTotal: 13\n").gives("6 7");
    Read.of("name,size,qty\na,6,2\nTotal,,2\n").gives("6");
  }

  @Test
  void aTotalThatDoesNotAddUpIsNeverSilent() {
    Read.of("name,size\na,200\nb,300\nTotal,600\n").fails("stdin:4:", "--totals");
    Read.of("name,size\na,200\nb,300\nTotal,600\n", "totals=skip").gives("200 300");
    Read.of("name,size\na,2\nb,3\nTotal,5\n", "totals=keep").gives("2 3 5");
    Read.of("name,size\nTotal,500\na,200\nb,300\n").fails("stdin:2:");
    Read.of("700\ta\n30\ttotal\n").gives("700 30").says("packed as an item");
    Read.of("700\ta\n30\tsum\n50\tTotal Recall\n").gives("700 30 50");
    Read.of("a,6\nb,7\nTotal,13\nCount,2\n").gives("6 7 2").says("below a total");
    Read.of("a,6\nb,7\n\nKerf,3\n").gives("6 7 3").says("stands apart");
    Read.of("2\n3\n4\n9\n").gives("2 3 4 9").says("equals the sum");
  }
}
