package io.tallyport.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.input.Json;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.springframework.util.StringUtils;

/** How pages show figures, times and codes. Templates call it as {@code fmt}. */
public final class Format {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);
    private final HttpServletRequest request;

    Format(HttpServletRequest request) {
        this.request = request;
    }

    /** Grouped, with every decimal that the figure has. */
    public String amount(BigDecimal value) {
        return String.format(Locale.US, "%,." + Math.max(0, value.scale()) + "f", value)
                .replace('-', '−');
    }

    public String count(long value) {
        return amount(BigDecimal.valueOf(value));
    }

    public String time(Instant instant) {
        return TIME.format(instant);
    }

    public String words(String code) {
        return StringUtils.capitalize(code.replace('_', ' '));
    }

    /** This page's filters, with another cursor. */
    public String nextPage(String cursor) {
        StringJoiner link = new StringJoiner("&", request.getContextPath() + request.getServletPath() + "?", "")
                .add("cursor=" + cursor);
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals("cursor") && request.getMethod().equals("GET")) {
                link.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(values[0], UTF_8));
            }
        });
        return link.toString();
    }

    /** A chart's points, as JSON pairs of a day in epoch seconds and an exact figure. */
    static String points(Map<LocalDate, ?> byDay) {
        return Json.canonical(byDay.entrySet().stream()
                .map(day -> List.of(
                        Form.start(day.getKey()).getEpochSecond(),
                        day.getValue().toString()))
                .toList());
    }
}
