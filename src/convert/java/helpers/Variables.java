package converted.helpers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables that outlive one test, or that scripts in the page use. */
public final class Variables {
    private static final Object UNSET = new Object();

    final Map<String, Object> values = new LinkedHashMap<>();
    private final Deque<Map<String, Object>> saved = new ArrayDeque<>();

    Variables() {}

    private static Object memberOf(Object value, String key) {
        if (value instanceof List<?> items) {
            boolean isIndex = key.matches("\\d{1,9}") && Integer.parseInt(key) < items.size();
            return isIndex ? items.get(Integer.parseInt(key)) : key.equals("length") ? (Object) items.size() : UNSET;
        }
        return value instanceof Map<?, ?> ? Values.mapOf(value).getOrDefault(key, UNSET) : UNSET;
    }

    /** A variable as text. One that is not set reads as <code>${name}</code>, as in Selenium. */
    public String get(String name) {
        boolean haveMembers = Values.mapOf(Settings.ALL.get("rules")).values().stream()
                .anyMatch(rules -> Boolean.TRUE.equals(memberOf(memberOf(rules, "variables"), "haveMembers")));
        Object value = values;
        for (String key : haveMembers && !values.containsKey(name) ? name.split("[.\\[\\]]+") : new String[] {name}) {
            value = memberOf(value, key);
        }
        return value == UNSET ? "${" + name + "}" : Values.stringOf(value);
    }

    public Object value(String name) {
        if (!values.containsKey(name)) {
            throw new StepException("The variable " + name + " is not set");
        }
        return values.get(name);
    }

    public void set(String name, Object value) {
        values.put(name, value);
    }

    public void setAll(Object members) {
        values.putAll(Values.mapOf(members));
    }

    public void append(String name, String item) {
        List<Object> items = Values.itemsOf(values.getOrDefault(name, List.of()));
        items.add(item);
        set(name, items);
    }

    public void keepError(Throwable error) {
        set("_error", Map.of("name", "Error", "message", String.valueOf(error.getMessage())));
    }

    /** These variables get their values back at the next {@link #restore}. */
    public void save(String... names) {
        Map<String, Object> earlier = new LinkedHashMap<>();
        for (String name : names) {
            earlier.put(name, values.getOrDefault(name, UNSET));
        }
        saved.push(earlier);
    }

    public void restore() {
        values.putAll(saved.pop());
        values.values().removeIf(value -> value == UNSET);
    }
}
