package converted.helpers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openqa.selenium.json.Json;

/** The project's settings and files. Maven runs the tests in the project's folder. */
public final class Project {
    private Project() {}

    static final Map<String, Object> SETTINGS = mapOf(parseJson(readFile("settings.json")));

    static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }

    static String readFile(String name) {
        try {
            return Files.readString(Path.of(name));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    public static Object parseJson(String text) {
        // Selenium's parser wants something after a lone number.
        return listOf(new Json().toType("[" + text + "]", List.class)).get(0);
    }

    static String toJson(Object value) {
        StringBuilder json = new StringBuilder();
        new Json().newOutput(json).setPrettyPrint(false).write(value, 1000).close();
        return json.toString();
    }

    static Map<String, Object> mapOf(Object value) {
        Map<String, Object> members = new LinkedHashMap<>();
        ((Map<?, ?>) value).forEach((name, member) -> members.put((String) name, member));
        return members;
    }

    static List<Object> listOf(Object value) {
        return new ArrayList<>((List<?>) value);
    }

    public static List<Object> readRecords(String name) {
        return listOf(parseJson(readFile(name)));
    }

    public static String secret(String name) {
        Object known = Files.exists(Path.of("secrets.json")) ? mapOf(parseJson(readFile("secrets.json"))).get(name) : null;
        if (!isSet(name) && known == null) {
            // No catch in a test takes an Error.
            throw new Error("Set the environment variable " + name + ", or put it in secrets.json");
        }
        return isSet(name) ? System.getenv(name) : known.toString();
    }

    /** The copies of files that the old test named, one on each line. */
    static String uploadPaths(String files) {
        Map<String, Object> copies = mapOf(SETTINGS.get("uploads"));
        return files.lines()
                .map(name -> Path.of((String) copies.getOrDefault(name, name)).toAbsolutePath().toString())
                .collect(Collectors.joining("\n"));
    }
}
