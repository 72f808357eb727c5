package io.tallyport.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.security.ReturnLink;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** How pages show figures, times and codes. Templates call it as {@code fmt}. */
public final class Format {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final HttpServletRequest request;
    private final ZoneId zone;

    @Internal
    public Format(HttpServletRequest request) {
        this.request = request;
        this.zone = Form.of(request).zone();
    }

    /** The one that this person has chosen. */
    public String zone() {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    public String money(Money money) {
        return amount(money.value()) + " " + money.asset();
    }

    public String signed(BigDecimal value) {
        return (value.signum() > 0 ? "+" : "") + amount(value);
    }

    public String day(Instant instant) {
        return LocalDate.ofInstant(instant, zone).toString();
    }

    /** For a file: exact, and in this person's zone. */
    @Internal
    public String exact(Instant instant) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(zone));
    }

    public String json(Object value) {
        return ApiJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value);
    }

    /** Such as "Every 2 weeks". */
    public String every(Timetable times) {
        Period period = times.every();
        if (period == null) {
            return "Once";
        }
        long days = period.get(ChronoUnit.DAYS);
        return "Every" + units(period.get(ChronoUnit.YEARS), "year") + units(period.get(ChronoUnit.MONTHS), "month")
                + (days % 7 == 0 ? units(days / 7, "week") : units(days, "day"))
                + (times.lastDay() ? ", on its last day" : "");
    }

    private static String units(long count, String unit) {
        return count == 0 ? "" : count == 1 ? " " + unit : " " + count + " " + unit + "s";
    }

    /** For a query's value. */
    public String encoded(@Nullable Object value) {
        return URLEncoder.encode(Objects.toString(value, ""), UTF_8);
    }

    /** Where to come back to. */
    public String here() {
        return request.getMethod().equals("GET") ? ReturnLink.checked(ReturnLink.of(request)) : "/";
    }

    /** This page's filters, as a file. */
    public String download() {
        return with("format", "csv");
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
        return TIME.format(instant.atZone(zone));
    }

    /** Such as "23 December 2026". */
    @Internal
    public static String words(LocalDate day) {
        return DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH).format(day);
    }

    /** A day, a month by its name, or the two ends. */
    @Internal
    public static String words(LocalDate first, LocalDate last) {
        if (first.getDayOfMonth() == 1 && last.equals(YearMonth.from(first).atEndOfMonth())) {
            return DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH).format(first);
        }
        return first.equals(last) ? words(first) : words(first) + " to " + words(last);
    }

    public String words(String code) {
        return StringUtils.capitalize(code.replace('_', ' '));
    }

    /** This page's filters, with another cursor. */
    public String nextPage(String cursor) {
        return with("cursor", cursor);
    }

    /** This page's filters, from its first page, with one set. */
    public String with(String filter, String value) {
        StringJoiner link = new StringJoiner("&", request.getContextPath() + request.getServletPath() + "?", "")
                .add(filter + "=" + encoded(value));
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals("cursor")
                    && !name.equals(filter)
                    && request.getMethod().equals("GET")) {
                link.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(values[0], UTF_8));
            }
        });
        return link.toString();
    }

    /** A chart's points, as JSON pairs of a day in epoch seconds and an exact figure. */
    @Internal
    public static String points(Map<LocalDate, ?> byDay) {
        return Json.canonical(byDay.entrySet().stream()
                .map(day -> List.of(
                        day.getKey().atStartOfDay().toEpochSecond(ZoneOffset.UTC),
                        day.getValue().toString()))
                .toList());
    }
}
