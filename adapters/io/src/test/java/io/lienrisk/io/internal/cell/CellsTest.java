package io.lienrisk.io.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          $7,085,550 | 7085550
          7.085.550,00 | 7085550
          7 085 550,25 € | 7085550.25
          CHF 7'085'550.25 | 7085550.25
          70,85,550 | 7085550
          (1,200.50) | -1200.5
          $ (1,200.50) | -1200.5
          -$5 | -5
          5- | -5
          −0,25 | -0.25
          1.35x | 1.35
          6.25E-02 | 0.0625
          1,2E+07 | 12000000
          .5 | 0.5
          120. | 120
          １２０ | 120
          1234.567 | 1234.567
          """)
  void numbersThatShowTheirMarkNeedNoColumn(String text, double expected) {
    Numeral numeral = Numeral.of(text);
    assertThat(numeral.value('.', false)).isEqualTo(numeral.value(',', false)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "Infinity",
        "1e999",
        "1d",
        "0x10",
        "12M",
        "1.2.3",
        "1,23,4",
        "1,234.567,8",
        "--5",
        "(-5)",
        "5%%",
        "$5%",
        "1 2",
        "12 34,5",
        "100\u00b9",
        "\u00bd",
        ".",
        "-",
        "$",
        "ABC 5",
        "5-6",
        "1,.5",
        "e5"
      })
  void nearNumbersAreNotNumbers(String text) {
    assertThat(Numeral.of(text)).isNull();
  }

  @Test
  void oneSeparatorBeforeThreeDigitsIsLeftToTheColumn() {
    Numeral numeral = Numeral.of("1.234");
    assertThat(numeral.value('.', false)).isEqualTo(1.234);
    assertThat(numeral.value(',', false)).isEqualTo(1234);
    assertThat(Numeral.of("0.234").isAmbiguous()).isFalse();
  }

  /** The JDK's parser is the plain, slow version. */
  @Property(seed = "1", tries = 3000)
  void digitsRoundAsTheJdkRoundsThem(
      @ForAll long digits,
      @ForAll @IntRange(max = 18) int cut,
      @ForAll @IntRange(max = 30) int scale) {
    BigDecimal exact = BigDecimal.valueOf(digits / (long) Math.pow(10, cut), scale);
    double expected = Double.parseDouble(exact.toPlainString());
    assertThat(Numeral.of(exact.toPlainString()).value('.', false)).isEqualTo(expected);
    assertThat(Numeral.of(exact.movePointRight(2).toPlainString() + "%").value('.', true))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2017-07-27 | 2017-07-27
          2017/7/27 | 2017-07-27
          2017-07-27T23:30:00-08:00 | 2017-07-27
          07-27-2017 | 2017-07-27
          7/27/17 12:00:00 AM | 2017-07-27
          27.07.2017 | 2017-07-27
          25JUL2007 | 2007-07-25
          25-Sept-69 | 2069-09-25
          July 4th, 1976 | 1976-07-04
          20170125 | 2017-01-25
          42943 | 2017-07-27
          """)
  void dates(String text, LocalDate expected) {
    DateText date = DateText.of(text);
    assertThat(Stream.of(date.dayFirst(), date.monthFirst()).filter(Objects::nonNull))
        .containsOnly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2027-02-30", "13/13/2027", "2027", "120", "01022027", "1/2-2027", "5 Mayo 2027"})
  void nearDatesAreNotDates(String text) {
    assertThat(DateText.of(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "1976,1976", "1976.0,1976", "1976 Q1,1976Q1", "q3-1976,1976Q3", "4Q76,1976Q4", "1976M3,1976-03",
    "197611,1976-11", "Jan-76,1976-01", "12/1976,1976-12", "1976.1,", "1976Q5,", "1976-13,"
  })
  void periods(String text, String expected) {
    assertThat(Optional.ofNullable(PeriodText.of(text)).map(PeriodText::canonical))
        .isEqualTo(Optional.ofNullable(expected));
  }
}
