package converted.helpers;

import static converted.helpers.Values.itemsOf;
import static converted.helpers.Values.mapOf;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openqa.selenium.Alert;
import org.openqa.selenium.NoAlertPresentException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.UnhandledAlertException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * Talks to engine/selenium.js, which sends Selenium's events and runs its scripts inside the page. Keeps what must
 * outlive a page: the selected frame, dialogs and variables.
 */
public abstract class Engine {
    private static final List<Object> EXTENSIONS = itemsOf(Settings.ALL.get("extensions")).stream()
            .<Object>map(file -> Map.of("file", file, "source", Settings.readFile((String) file)))
            .toList();
    private static final boolean READS_SCRIPTS = !EXTENSIONS.isEmpty() || Values.isTruthy(Settings.ALL.get("addsScripts"));
    private static final String SOURCE =
            (READS_SCRIPTS ? Settings.readFile("engine/selenium-scripts.js") : "") + Settings.readFile("engine/selenium.js");
    private static final String CALL = "var engine = document.seleniumEngine, done = arguments[2];"
            + "engine ? engine(arguments[0], arguments[1]).then(done) : done('missing')";

    public final RemoteWebDriver driver;
    final Variables variables = new Variables();
    Map<String, Object> memory = new HashMap<>();
    Map<String, Object> rules;
    Map<String, Object> dialogs;
    long timeLimit;
    boolean waitsForElements = true;
    String mainWindow;
    String window;
    boolean isWindowClosed;
    /** The frames down to the selected one. */
    List<WebElement> frames = List.of();
    /** The frames down to the one that the driver is in. */
    List<WebElement> entered = List.of();

    Engine(RemoteWebDriver driver) {
        this.driver = driver;
        mainWindow = driver.getWindowHandle();
        window = mainWindow;
    }

    public static void sleep(long milliseconds) {
        try {
            Thread.sleep(Math.max(milliseconds, 0));
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
    }

    static <T> List<T> plus(List<T> items, T last) {
        List<T> all = new ArrayList<>(items);
        all.add(last);
        return all;
    }

    public void useRules(String name) {
        rules = mapOf(mapOf(Settings.ALL.get("rules")).get(name));
        dialogs = new HashMap<>(Map.of("unread", List.of()));
        dialogs.put("cancelNextConfirmation", null);
        dialogs.put("nextPromptAnswer", null);
        if (holdsRule("dialogs", "areAnsweredLater")) {
            dialogs.put("planned", List.of());
        }
    }

    boolean holdsRule(String subject, String name) {
        return Values.isTruthy(mapOf(rules.get(subject)).get(name));
    }

    /** How many milliseconds a step waits for its element. */
    long patience() {
        return waitsForElements ? ((Number) mapOf(rules.get("waiting")).get("forElement")).longValue() : 0;
    }

    private Map<String, Object> nextAnswer(Object cancels, Object typed) {
        List<Object> planned = itemsOf(dialogs.getOrDefault("planned", List.of()));
        Object wish = planned.isEmpty() ? null : planned.remove(0);
        boolean isPlanning = dialogs.replace("planned", planned) != null;
        boolean accepts = cancels == null && typed == null ? !isPlanning : !Values.isTruthy(cancels) && !Boolean.FALSE.equals(typed);
        return wish != null ? mapOf(wish) : Map.of("accept", accepts, "text", typed instanceof String ? typed : "");
    }

    /** Answers a real dialog, if one is open, and keeps it for the test to read. */
    private void answerDialog() {
        Alert alert;
        try {
            alert = driver.switchTo().alert();
        } catch (NoAlertPresentException gone) {
            return;
        }
        Object cancels = dialogs.put("cancelNextConfirmation", null);
        Object typed = dialogs.put("nextPromptAnswer", null);
        Map<String, Object> answer = nextAnswer(cancels, typed);
        Object dialog = Map.of("kind", "unknown", "text", alert.getText(), "answer", answer, "wasChosen", cancels != null || typed != null);
        dialogs.put("unread", plus(itemsOf(dialogs.get("unread")), dialog));
        try {
            if (Values.isTruthy(answer.get("text"))) {
                alert.sendKeys((String) answer.get("text"));
            }
        } catch (WebDriverException noPrompt) {
            // Only a prompt takes text, and WebDriver does not say whether this is one.
        }
        if (Values.isTruthy(answer.get("accept"))) {
            alert.accept();
        } else {
            alert.dismiss();
        }
    }

    <T> T despiteDialogs(Supplier<T> command) {
        while (true) {
            try {
                return command.get();
            } catch (UnhandledAlertException open) {
                answerDialog();
            }
        }
    }

    /** Moves the driver to a frame. If that is gone, the top one is selected. */
    void enter(List<WebElement> path) {
        despiteDialogs(() -> driver.switchTo().defaultContent());
        try {
            path.forEach(driver.switchTo()::frame);
            entered = path;
        } catch (StaleElementReferenceException | NoSuchElementException gone) {
            frames = List.of();
            enter(frames);
        }
    }

    /** The page, the frame or the window has gone. */
    void recover() {
        if (!driver.getWindowHandles().contains(window)) {
            isWindowClosed = true;
            frames = List.of();
            driver.switchTo().window(mainWindow);
        }
        enter(frames);
    }

    private String request(List<Object> tasks) {
        Map<String, Object> waiting = mapOf(rules.get("waiting"));
        waiting.put("forElement", patience());
        Map<String, Object> rulesNow = mapOf(rules);
        rulesNow.put("waiting", waiting);
        return Values.toJson(Map.of(
                "tasks", tasks,
                "variables", variables.values,
                "memory", memory,
                "dialogs", dialogs,
                "extensions", EXTENSIONS,
                "rules", rulesNow,
                "baseUrl", Settings.BASE_URL,
                "timeLimit", timeLimit,
                "isWindowClosed", isWindowClosed));
    }

    /** Runs the first of the tasks. Gives null if the page went before it could answer. */
    Map<String, Object> exchange(List<Object> tasks, WebElement element) {
        Object answer;
        try {
            answer = despiteDialogs(() -> driver.executeAsyncScript(CALL, request(tasks), element));
            if ("missing".equals(answer)) {
                answer = despiteDialogs(() -> driver.executeScript(SOURCE));
            }
        } catch (StaleElementReferenceException stale) {
            throw stale;
        } catch (WebDriverException gone) {
            recover();
            return null;
        }
        if (answer == null) {
            return null;
        }
        Map<String, Object> reply = mapOf(Values.parseJson((String) answer));
        variables.values.clear();
        variables.setAll(reply.get("variables"));
        memory = mapOf(reply.get("memory"));
        dialogs = mapOf(reply.get("dialogs"));
        itemsOf(reply.get("log")).forEach(System.out::println);
        if (reply.get("error") instanceof String message) {
            throw Values.isTruthy(reply.get("isFatal")) ? new IllegalStateException(message) : new StepException(message);
        }
        return reply;
    }

    static List<Object> task(String command, String first, String second) {
        return List.of(Map.of("command", command, "target", first, "value", second));
    }

    /** Runs a task that can be repeated, once the page is ready, in the frame that the driver is in. */
    Object ask(String command, String first, String second) {
        long deadline = System.nanoTime() + Duration.ofMillis(Math.max(timeLimit, 5000)).toNanos();
        List<Object> tasks = task(command, first, second);
        while (System.nanoTime() < deadline) {
            Map<String, Object> reply = exchange(tasks, null);
            if (reply != null) {
                tasks = itemsOf(reply.get("tasks"));
                if (tasks.isEmpty()) {
                    return reply.get("value");
                }
                sleep(20);
            }
        }
        throw new IllegalStateException("The page did not become ready");
    }

    /** The same in the selected frame. */
    Object ready(String command, String first, String second) {
        try {
            if (!entered.equals(frames)) {
                enter(frames);
            }
        } catch (WebDriverException gone) {
            recover();
        }
        return ask(command, first, second);
    }

    Object ready(String command) {
        return ready(command, "", "");
    }
}
