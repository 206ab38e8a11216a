package converted.helpers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openqa.selenium.json.Json;

/** Values as JavaScript had them. */
public final class Values {
    private static final Json JSON = new Json();

    private Values() {}

    public static Object parseJson(String text) {
        // Selenium's parser wants something after a lone number.
        List<Object> wrapped = JSON.toType("[" + text + "]", List.class);
        return wrapped.get(0);
    }

    static String toJson(Object value) {
        return JSON.toJson(value);
    }

    static Map<String, Object> mapOf(Object value) {
        Map<String, Object> members = new LinkedHashMap<>();
        ((Map<?, ?>) value).forEach((name, member) -> members.put((String) name, member));
        return members;
    }

    public static List<Object> itemsOf(Object value) {
        if (value instanceof List<?> items) {
            return new ArrayList<>(items);
        }
        throw new StepException(stringOf(value) + " is not a list");
    }

    static String stringOf(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(item -> item == null ? "" : stringOf(item)).collect(Collectors.joining(","));
        }
        if (value instanceof Map<?, ?>) {
            // A value that JSON lacks, such as a date, comes from a script with its text.
            return (String) mapOf(value).getOrDefault("$text", "[object Object]");
        }
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return String.valueOf(value);
    }

    /** A value as patterns see it. Lists join with commas. */
    public static String asText(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(item -> stringOf(item).replaceAll("[,\\\\]", "\\\\$0")).collect(Collectors.joining(","));
        }
        return stringOf(value);
    }

    public static long asNumber(String text) {
        return text.isBlank() ? 0 : (long) Math.floor(Double.parseDouble(text));
    }

    public static boolean isTruthy(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue() != 0;
        }
        if (value instanceof Map<?, ?>) {
            return !List.of("undefined", "NaN").contains(stringOf(value));
        }
        return value != null && !"".equals(value) && !Boolean.FALSE.equals(value);
    }
}
