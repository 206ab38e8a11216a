package converted.helpers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The project's settings, addresses and files. Maven runs the tests in the project's folder. */
public final class Settings {
    static final Map<String, Object> ALL = Values.mapOf(Values.parseJson(readFile("settings.json")));
    static final String BASE_URL = isSet("BASE_URL") ? System.getenv("BASE_URL") : (String) ALL.getOrDefault("baseUrl", "");
    private static final Pattern ORIGIN = Pattern.compile("(?i)(https?://)([^/?#@]*@|)([^/?#]*)");

    private Settings() {}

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

    public static List<Object> readRecords(String name) {
        return Values.itemsOf(Values.parseJson(readFile(name)));
    }

    private static String originOf(String address) {
        Matcher match = ORIGIN.matcher(address);
        String origin = match.lookingAt() ? match.group(1) + match.group(3) : "";
        return origin.replaceFirst(":(80|443)$", "").toLowerCase(Locale.ROOT);
    }

    private static String withOrigin(String address, String origin) {
        Matcher old = ORIGIN.matcher(address);
        Matcher moved = ORIGIN.matcher(origin);
        if (!old.lookingAt() || !moved.lookingAt()) {
            return address;
        }
        return moved.group(1) + old.group(2) + moved.group(3) + address.substring(old.end());
    }

    /** Moves an address on the application's old host to that of BASE_URL. */
    public static String onBase(String address) {
        boolean isMoved = isSet("BASE_URL") && Values.itemsOf(ALL.get("ownOrigins")).contains(originOf(address));
        return isMoved ? withOrigin(address, BASE_URL) : address;
    }

    /** Undoes {@link #onBase}, for a pattern that names the old host. */
    public static String onOldHost(String address, String oldOrigin) {
        boolean isMoved = isSet("BASE_URL") && originOf(address).equals(originOf(BASE_URL));
        return isMoved ? withOrigin(address, oldOrigin) : address;
    }

    /** The copies of files that the old test named, one on each line. */
    static String uploadPaths(String files) {
        Map<String, Object> copies = Values.mapOf(ALL.get("uploads"));
        return files.lines()
                .map(name -> Path.of((String) copies.getOrDefault(name, name)).toAbsolutePath().toString())
                .collect(Collectors.joining("\n"));
    }
}
