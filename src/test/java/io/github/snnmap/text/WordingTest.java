package io.github.snnmap.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|0", "57|57", "0.012345|0.01235", "123456.7|123,457", "2580123|2.58e6", "0.00001234|1.234e-5"})
    void numbersAreRoundedForPeople(double value, String text) {
        assertEquals(text, Numbers.rounded(value));
    }

    @Test
    void onlyACloseNameIsSuggested() {
        assertEquals(
                "Unknown preset 'smal'. Did you mean 'small'? Choose from: small, large.",
                Words.unknown("preset", "smal", List.of("small", "large")));
        assertEquals(Optional.empty(), Words.nearest("spinnaker", List.of("small", "large")));
    }
}
