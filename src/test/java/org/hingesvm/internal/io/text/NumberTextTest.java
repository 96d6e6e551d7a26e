package org.hingesvm.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's correctly rounded parser is the oracle. */
class NumberTextTest {
    private static final int SAMPLES = Integer.getInteger("hinge.fuzz", 20_000);

    private static String[] write(double... values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TextOutput output = new TextOutput(bytes);
        for (double value : values) {
            output.number(value).symbol(' ');
        }
        output.flush();
        return bytes.toString(UTF_8).split(" ");
    }

    private static void assertParsed(String text) {
        assertThat(Double.valueOf(NumberScanner.parse(text))).as(text).isEqualTo(Double.valueOf(text));
    }

    /** Any bits, ordinary sizes, short decimals, and the neighbours of each power of two and of ten. */
    private static double[] awkwardValues() {
        Random random = new Random(1);
        DoubleStream powers = DoubleStream.concat(
                        IntStream.rangeClosed(-1074, 1023).mapToDouble(power -> Math.scalb(1.0, power)),
                        IntStream.rangeClosed(-323, 308).mapToDouble(power -> Double.parseDouble("1e" + power)))
                .flatMap(power -> DoubleStream.of(Math.nextDown(power), power, Math.nextUp(power)));
        DoubleStream drawn = random.longs(SAMPLES)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .flatMap(any -> DoubleStream.of(
                        any, random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10), random.nextInt() / 1e6));
        return DoubleStream.concat(powers, drawn).toArray();
    }

    @Test
    void everyDoubleReadsBackExactly() throws IOException {
        double[] values = awkwardValues();
        String[] texts = write(values);
        for (int at = 0; at < values.length; at++) {
            assertThat(Double.parseDouble(texts[at])).isEqualTo(values[at]);
            assertParsed(texts[at]);
        }
    }

    @Test
    void numbersNearATieAreRoundedCorrectly() {
        Random random = new Random(2);
        for (double value : awkwardValues()) {
            BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value)).multiply(new BigDecimal("0.5")));
            assertParsed(tie.round(new MathContext(15 + random.nextInt(12))).toString());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9007199254740993",
                "9007199254740993.0000000001",
                "9223372036854775808",
                "8999999999999999999",
                "2.2250738585072011e-308",
                "2.4703282292062327e-324",
                "2.4703282292062328e-324",
                "1.7976931348623158e308",
                "1.7976931348623159e308",
                "0e99999999999",
                "1e99999999999",
                "1e-99999999999",
                "0.000000000000000000000000000001e30",
                "-0"
            })
    void edgeCases(String text) {
        assertParsed(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "-.",
                "e5",
                "1e",
                "1e+",
                "1..2",
                "--1",
                "1d",
                "0x1p3",
                "1_000",
                "NaN",
                "Infinity",
                "1 ",
                "\u0661"
            })
    void otherTextIsNoNumber(String text) {
        assertThat(NumberScanner.parse(text)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-0",
                "7",
                "-2147483649",
                "1700000001000",
                "0.1",
                "-14.23",
                "0.00001",
                "1e-06",
                "1.5e-300",
                "0.30000000000000004",
                "0.3333333333333333",
                "1e+17",
                "2e+23",
                "1.7976931348623157e+308"
            })
    void theSpellingIsFrozen(String text) throws IOException {
        assertThat(write(Double.parseDouble(text))).containsExactly(text);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
    void onlyFiniteNumbersAreWritten(double value) {
        assertThatIllegalArgumentException().isThrownBy(() -> write(value));
    }
}
