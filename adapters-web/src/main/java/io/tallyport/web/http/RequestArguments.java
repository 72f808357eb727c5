package io.tallyport.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.tallyport.application.access.Access;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/** Gives routes their ledger, caller, idempotency key, submission, page and filters. */
@Component
public class RequestArguments implements HandlerMethodArgumentResolver {
    private static final Set<Class<?>> TYPES = Set.of(
            Submission.class, LabelFilter.class, Caller.class, IdempotencyKey.class, PageRequest.class, Metadata.class);
    static final String KEY_HEADER = "Idempotency-Key";

    private final LedgerService ledgers;
    private final DryRuns dryRuns;
    /** A ledger is never deleted, so having seen it once is enough. */
    private final Cache<String, LedgerId> known =
            Caffeine.newBuilder().maximumSize(10_000).build();

    RequestArguments(LedgerService ledgers, DryRuns dryRuns) {
        this.dryRuns = dryRuns;
        this.ledgers = ledgers;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return TYPES.contains(parameter.getParameterType());
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        Class<?> type = parameter.getParameterType();
        if (type == Caller.class || type == Submission.class) {
            Caller caller = caller(String.valueOf(
                    ((Map<?, ?>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)).get("ledger")));
            if (type == Caller.class) {
                return caller;
            }
            requireNonNull(model).setRequestHandled(true);
            return new Submission(
                    caller, dryRuns, request, requireNonNull(web.getNativeResponse(HttpServletResponse.class)));
        }
        if (type == LabelFilter.class) {
            Map<String, String> wanted = pairs(request.getParameterMap(), "label");
            return new LabelFilter(Fields.named("label", () -> new Metadata(wanted)));
        }
        return type == IdempotencyKey.class
                ? key(request)
                : type == PageRequest.class ? page(request) : metadata(request);
    }

    /** The authenticated key, acting on a ledger that exists. */
    public Caller caller(String name) {
        LedgerId ledger = known.getIfPresent(name);
        if (ledger == null) {
            try {
                ledger = ledgers.get(new LedgerId(name)).ledger();
            } catch (Rejection absent) {
                throw Rejection.notFound("ledger", name);
            }
            known.put(name, ledger);
        }
        Authentication who = requireNonNull(SecurityContextHolder.getContext().getAuthentication());
        return new Caller(
                ledger, who.getName(), who.getDetails() instanceof Access access ? access.policy() : Policy.NONE);
    }

    public static IdempotencyKey key(HttpServletRequest request) {
        List<String> headers = Collections.list(request.getHeaders(KEY_HEADER));
        if (headers.size() != 1) {
            throw Rejection.invalid(
                    KEY_HEADER, "is required, once: a header with a value of your own that names this request");
        }
        // The server reads header bytes as Latin-1, and keys in batches and imports are Unicode.
        String utf8 = new String(headers.get(0).getBytes(StandardCharsets.ISO_8859_1), UTF_8);
        String text = utf8.indexOf('\uFFFD') < 0 ? utf8 : headers.get(0);
        boolean quoted = text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
        return Fields.named(
                KEY_HEADER,
                () -> new IdempotencyKey(
                        quoted ? text.substring(1, text.length() - 1).replaceAll("\\\\([\"\\\\])", "$1") : text));
    }

    private static PageRequest page(HttpServletRequest request) {
        String limit = requireNonNullElse(request.getParameter("limit"), String.valueOf(PageRequest.DEFAULT_LIMIT));
        String cursor = request.getParameter("cursor");
        return new PageRequest(
                limit.matches("[0-9]{1,4}") ? Integer.parseInt(limit) : 0,
                cursor == null || cursor.isEmpty() ? null : cursor);
    }

    private static Metadata metadata(HttpServletRequest request) {
        return new Metadata(pairs(request.getParameterMap(), "metadata"));
    }

    /** By key, the values of {@code NAME.KEY=VALUE}, {@code NAME[KEY]=VALUE} and {@code NAME=KEY=VALUE}. */
    public static Map<String, List<String>> repeatedPairs(Map<String, String[]> parameters, String name) {
        Map<String, List<String>> pairs = new TreeMap<>();
        parameters.forEach((given, values) -> {
            if (dotted(given).startsWith(name + ".")) {
                pairs.computeIfAbsent(dotted(given).substring(name.length() + 1), key -> new ArrayList<>())
                        .addAll(List.of(values));
            }
        });
        for (String pair : parameters.getOrDefault(name, new String[0])) {
            // The braces are how a Java client generated from an earlier document prints its map.
            if (pair.indexOf('=') < 1 || pair.startsWith("{")) {
                throw Rejection.invalid(name, "must be written as " + name + ".KEY=VALUE or " + name + "=KEY=VALUE");
            }
            pairs.computeIfAbsent(pair.substring(0, pair.indexOf('=')), key -> new ArrayList<>())
                    .add(pair.substring(pair.indexOf('=') + 1));
        }
        return pairs;
    }

    /** Like {@link #repeatedPairs}, where a key may be given only once. */
    public static Map<String, String> pairs(Map<String, String[]> parameters, String name) {
        Map<String, String> pairs = new TreeMap<>();
        repeatedPairs(parameters, name).forEach((key, values) -> {
            if (values.size() > 1) {
                throw Rejection.invalid(name + "." + key, "is given twice");
            }
            pairs.put(key, values.get(0));
        });
        return pairs;
    }

    /** {@code metadata[order]}, as generated clients write it, is {@code metadata.order}. */
    public static String dotted(String parameter) {
        return parameter.replaceFirst("(?s)^([a-z]+)\\[(.*)]$", "$1.$2");
    }
}
