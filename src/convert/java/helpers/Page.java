package converted.helpers;

import static converted.helpers.Project.SETTINGS;
import static converted.helpers.Project.listOf;
import static converted.helpers.Project.mapOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.openqa.selenium.Alert;
import org.openqa.selenium.By;
import org.openqa.selenium.NoAlertPresentException;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.UnhandledAlertException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Calls runtime.js, which does inside the page what Selenium did there. */
public abstract class Page {
    static final String RUNTIME = Project.readFile("runtime.js");
    public final RemoteWebDriver driver;
    /** What the runtime keeps from page to page. */
    Map<String, Object> session = new HashMap<>(Map.of("saved", List.of(), "memory", Map.of(), "opened", List.of(), "answers", List.of(Map.of("accept", true))));
    String mainWindow;
    String window;
    boolean isWindowClosed;
    boolean waitsForElements = true;
    /** The frames down to the selected one. */
    List<WebElement> frames = List.of();
    /** The frames down to the one that the driver is in. */
    List<WebElement> entered = List.of();

    Page(RemoteWebDriver driver) {
        this.driver = driver;
        mainWindow = driver.getWindowHandle();
        window = mainWindow;
        Map<String, Object> variables = mapOf(SETTINGS.get("variables"));
        mapOf(SETTINGS.get("secretVariables")).forEach((name, key) -> variables.put(name, Project.secret((String) key)));
        session.put("variables", variables);
        session.put("movedTo", System.getenv("BASE_URL"));
    }

    public void sleep(long milliseconds) {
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

    public long timeLimit() {
        return ((Number) session.get("timeLimit")).longValue();
    }

    private void answerDialog(Alert alert) {
        List<Object> opened = listOf(session.get("opened"));
        List<Object> answers = listOf(session.get("answers"));
        Map<String, Object> answer = mapOf(answers.get(Math.min(opened.size(), answers.size() - 1)));
        session.put("opened", plus(opened, alert.getText()));
        try {
            if (answer.get("text") instanceof String text && !text.isEmpty()) {
                alert.sendKeys(text);
            }
        } catch (WebDriverException noPrompt) {
            // Only a prompt takes text, and WebDriver does not say whether this is one.
        }
        if ((Boolean) answer.get("accept")) {
            alert.accept();
        } else {
            alert.dismiss();
        }
    }

    <T> T despiteDialogs(Supplier<T> work) {
        while (true) {
            try {
                return work.get();
            } catch (UnhandledAlertException open) {
                try {
                    answerDialog(driver.switchTo().alert());
                } catch (NoAlertPresentException gone) {
                    // Its page has closed it.
                }
            }
        }
    }

    /** Moves the driver to a frame. If that is gone, the top one is selected. */
    void enter(List<WebElement> path) {
        despiteDialogs(() -> driver.switchTo().defaultContent());
        entered = path;
        try {
            path.forEach(driver.switchTo()::frame);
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

    /** Gives null if the page went before it could reply. */
    private Map<String, Object> exchange(Map<String, Object> request) {
        String script = "const [session, settings, request] = JSON.parse(arguments[0]);\n" + RUNTIME + "\nreturn answer(" + request.get("step") + ");";
        try {
            if (!entered.equals(frames)) {
                enter(frames);
            }
            Object reply = despiteDialogs(() -> driver.executeScript(script, Project.toJson(List.of(session, SETTINGS, request))));
            return reply == null ? null : mapOf(Project.parseJson((String) reply));
        } catch (WebDriverException gone) {
            recover();
            return null;
        }
    }

    /** Sends a step until it is answered. An action that took its page away is not sent again. */
    private Map<String, Object> send(Map<String, Object> step) {
        boolean mayAct = false;
        for (long started = System.nanoTime(); ; sleep(mayAct ? 0 : 5)) {
            long waited = (System.nanoTime() - started) / 1_000_000;
            step.putAll(Map.of("waited", waited, "mayAct", mayAct, "isWindowClosed", isWindowClosed, "waitsForElements", waitsForElements));
            Map<String, Object> reply = exchange(step);
            if (reply != null) {
                session = mapOf(reply.get("session"));
                mayAct = reply.containsKey("wouldAct");
                if (reply.get("error") instanceof String message) {
                    throw (Boolean) reply.get("isFatal") ? new IllegalStateException(message) : new StepException(message);
                }
                if (!reply.containsKey("again")) {
                    return reply;
                }
            } else if (mayAct) {
                return Map.of();
            } else if (waited > timeLimit() + 5000) {
                throw new IllegalStateException("The page does not answer");
            }
        }
    }

    /** Sends a step, and follows the plan that the runtime has for it. */
    private Object call(String kind, String step, By locator, Object... args) {
        List<Object> plan = new ArrayList<>(List.of(Map.of("kind", kind, "step", step, "locator", locator == null ? false : Locators.partsOf(locator), "args", Arrays.asList(args))));
        Object value = null;
        while (!plan.isEmpty()) {
            Map<String, Object> first = mapOf(plan.remove(0));
            if (first.get("errand") instanceof String name) {
                runErrand(name, listOf(first.get("args")).toArray());
            } else {
                Map<String, Object> reply = send(first);
                plan.addAll(0, listOf(reply.getOrDefault("next", List.of())));
                value = reply.getOrDefault("value", value);
            }
        }
        return value;
    }

    Object act(String step, By locator, Object... args) {
        return call("act", step, locator, args);
    }

    Object read(String step, By locator, Object... args) {
        return call("read", step, locator, args);
    }

    Object ask(String step, Object... args) {
        return call("ask", step, null, args);
    }

    private void runErrand(String name, Object[] args) {
        switch (name) {
            case "get" -> driver.get((String) args[0]);
            case "back" -> driver.navigate().back(); // with back
            case "forward" -> driver.navigate().forward(); // with forward
            case "sleep" -> sleep(((Number) args[0]).longValue()); // with sleep
            case "print" -> System.out.println(args[0]); // with print
            case "press" -> fetch(args[0]).click(); // with press
            case "clear" -> fetch(args[0]).clear(); // with clear
            case "keys" -> fetch(args[0]).sendKeys((String) args[1]); // with keys
            case "upload" -> fetch(args[0]).sendKeys(Project.uploadPaths((String) args[1])); // with upload
            case "enterFrame" -> enterFrame(fetch(args[0])); // with enterFrame
            case "leaveFrames" -> frames = framesAbove(args[0]); // with leaveFrames
            case "switchWindow" -> switchWindow(args[0] == null ? mainWindow : (String) args[0]); // with switchWindow
            case "describeWindows" -> describeWindows(args[0]); // with describeWindows
            case "closeWindow" -> closeSelectedWindow(); // with closeWindow
            case "installEngine" -> installEngine(); // with installEngine
            default -> throw new IllegalStateException("There is no errand " + name);
        }
    }

    private List<WebElement> framesAbove(Object levels) {
        return frames.subList(0, Math.max(frames.size() - ((Number) levels).intValue(), 0));
    }

    /** Gives the element that the runtime holds, and leaves the driver in its frame. */
    WebElement fetch(Object route) {
        String held = "return document.testNotes.held";
        List<WebElement> outer = framesAbove(mapOf(route).get("up"));
        if (!entered.equals(outer)) {
            enter(outer);
        }
        for (int down = ((Number) mapOf(route).get("down")).intValue(); down > 0; down--) {
            enter(plus(entered, (WebElement) driver.executeScript(held)));
        }
        return (WebElement) driver.executeScript(held);
    }

    private void enterFrame(WebElement frame) {
        frames = plus(entered, frame);
        enter(frames);
    }

    void switchWindow(String handle) {
        driver.switchTo().window(handle);
        window = handle;
        isWindowClosed = false;
        frames = List.of();
        entered = List.of();
    }

    /** The main one, and then the popups in the order in which they were first seen. */
    private void describeWindows(Object name) {
        Set<String> handles = new LinkedHashSet<>(List.of(mainWindow));
        listOf(session.getOrDefault("windows", List.of())).forEach(facts -> handles.add((String) mapOf(facts).get("handle")));
        handles.addAll(driver.getWindowHandles());
        List<Object> described = new ArrayList<>();
        for (String handle : List.copyOf(handles)) {
            try {
                driver.switchTo().window(handle);
                described.add(despiteDialogs(() -> driver.executeScript(RUNTIME + "\nreturn describeWindow(...arguments)", handle, name)));
            } catch (WebDriverException closed) {
                handles.remove(handle);
            }
        }
        session.put("windows", described);
        driver.switchTo().window(handles.contains(window) ? window : mainWindow);
        recover();
    }

    private void closeSelectedWindow() {
        if (window.equals(mainWindow)) {
            // Closing its last window would end the browser.
            mainWindow = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
            driver.switchTo().window(window);
        }
        driver.close();
        recover();
    }

    private void installEngine() {
        List<?> extensions = listOf(SETTINGS.get("extensions")).stream().map(file -> Map.of("file", file, "source", Project.readFile((String) file))).toList();
        String engine = String.join("\n", listOf(SETTINGS.get("engine")).stream().map(file -> Project.readFile((String) file)).toList());
        despiteDialogs(() -> driver.executeScript(engine + "\nObject.defineProperty(document, 'seleniumExtensions', { value: arguments[0], configurable: true })", extensions));
    }
}
