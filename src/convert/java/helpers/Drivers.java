package converted.helpers;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.openqa.selenium.Capabilities;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.ChromiumOptions;
import org.openqa.selenium.edge.EdgeDriver;
import org.openqa.selenium.edge.EdgeDriverService;
import org.openqa.selenium.edge.EdgeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.remote.LocalFileDetector;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.service.DriverService;

/** Starts the browser that the environment asks for. */
final class Drivers {
    private static final boolean IS_REMOTE = Project.isSet("SELENIUM_REMOTE_URL");
    private static final Optional<String> BROWSER_PATH = Optional.ofNullable(System.getenv("BROWSER_PATH")).filter(path -> !path.isEmpty());

    private Drivers() {}

    /** Editors and desktops set BROWSER to a program of their own, so it counts only where it names one of ours. */
    private static String browserName() {
        String common = System.getenv().getOrDefault("BROWSER", "").toLowerCase(Locale.ROOT);
        String usual = List.of("edge", "firefox").contains(common) ? common : "chrome";
        return Project.isSet("SELENESE_BROWSER") ? System.getenv("SELENESE_BROWSER").toLowerCase(Locale.ROOT) : usual;
    }

    static RemoteWebDriver start() {
        String name = browserName();
        if (name.equals("firefox")) {
            FirefoxOptions options = new FirefoxOptions().setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.IGNORE).addArguments(arguments(false));
            BROWSER_PATH.ifPresent(options::setBinary);
            return IS_REMOTE ? remote(options) : new FirefoxDriver(service(new GeckoDriverService.Builder(), "geckodriver"), options);
        }
        if (!List.of("chrome", "chromium", "edge").contains(name)) {
            throw new IllegalArgumentException("SELENESE_BROWSER must be chrome, edge or firefox, and it is " + name);
        }
        ChromiumOptions<?> options = name.equals("edge") ? new EdgeOptions() : new ChromeOptions();
        options.addArguments(arguments(true)).setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.IGNORE);
        BROWSER_PATH.ifPresent(options::setBinary);
        if (IS_REMOTE) {
            return remote(options);
        }
        return options instanceof EdgeOptions edge
                ? new EdgeDriver(service(new EdgeDriverService.Builder(), "msedgedriver"), edge)
                : new ChromeDriver(service(new ChromeDriverService.Builder(), "chromedriver"), (ChromeOptions) options);
    }

    private static List<String> arguments(boolean isChromium) {
        List<String> flags = Project.isSet("HEADED") ? List.of() : List.of("--headless");
        // On a pipe the browser ends with its driver, even where a script stands between them.
        List<String> local = Page.plus(flags, "--remote-debugging-pipe");
        return !isChromium || IS_REMOTE ? flags : "root".equals(System.getProperty("user.name")) ? Page.plus(local, "--no-sandbox") : local;
    }

    /** Given no path, Selenium downloads a driver. */
    private static <S extends DriverService, B extends DriverService.Builder<S, B>> S service(B builder, String program) {
        String file = File.separatorChar == '\\' ? program + ".exe" : program;
        Optional<File> onPath = Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, file))
                .filter(File::canExecute)
                .findFirst();
        Optional<File> path = Project.isSet("DRIVER_PATH") ? Optional.of(new File(System.getenv("DRIVER_PATH"))) : onPath;
        path.ifPresent(builder::usingDriverExecutable);
        return builder.build();
    }

    private static RemoteWebDriver remote(Capabilities options) {
        try {
            RemoteWebDriver driver = new RemoteWebDriver(URI.create(System.getenv("SELENIUM_REMOTE_URL")).toURL(), options);
            driver.setFileDetector(new LocalFileDetector());
            return driver;
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
