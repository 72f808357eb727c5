package io.tallyport.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.input.Rejection;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Reads a JSON body into memory, within a limit for each request and a budget for all of them, so that many large
 * requests at once get a 503 rather than filling the heap. It runs after authentication.
 */
@Component
@Order(0)
class BodyFilter implements Filter {
    private static final int MAX_BYTES = 4 << 20;
    /** Bodies up to this size are not counted: the number of request threads bounds them. */
    private static final int SMALL = 8 << 10;

    private static final long MAX_READ_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final Pattern UPLOAD = Pattern.compile("/v1/ledgers/[^/]+/imports/[^/]+");

    /** A parsed request takes some ten times the size of its JSON. */
    private final Semaphore budget = new Semaphore((int) Math.min(
            Integer.MAX_VALUE, Math.max(2L * MAX_BYTES, Runtime.getRuntime().maxMemory() / 28)));

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        String path = request.getServletPath();
        if (!path.startsWith("/v1/")
                || !(request.getMethod().equals("POST") || request.getMethod().equals("PATCH"))) {
            chain.doFilter(request, servletResponse);
            return;
        }
        // Asking for the stream first keeps the server from parsing the body as a form, which is what curl calls it.
        InputStream in = request.getInputStream();
        if (path.contains("/imports/") && UPLOAD.matcher(path).matches()) {
            chain.doFilter(request, servletResponse);
            return;
        }
        AtomicInteger charged = new AtomicInteger();
        try {
            chain.doFilter(new Buffered(request, read(in, request.getContentLengthLong(), charged)), servletResponse);
        } catch (Rejection rejection) {
            Problem.of(rejection).writeTo((HttpServletResponse) servletResponse);
        } catch (UnavailableException busy) {
            Problem.unavailable(String.valueOf(busy.getMessage())).writeTo((HttpServletResponse) servletResponse);
        } finally {
            budget.release(charged.get());
        }
    }

    private byte[] read(InputStream in, long declared, AtomicInteger charged) {
        if (declared > MAX_BYTES) {
            throw tooLarge();
        }
        long start = System.nanoTime();
        byte[] body = new byte[declared >= 0 && declared < SMALL ? (int) declared + 1 : SMALL];
        int size = 0;
        try {
            for (int count = 0; count >= 0; count = in.read(body, size, body.length - size)) {
                size += count;
                if (size > MAX_BYTES) {
                    throw tooLarge();
                }
                if (System.nanoTime() - start > MAX_READ_NANOS) {
                    throw Rejection.invalid("body", "must arrive within 30 seconds");
                }
                if (size == body.length) {
                    // Memory is charged as bytes arrive, so a slow client cannot claim what it has not sent.
                    int grown = (int) Math.min(2L * size, (declared < 0 ? MAX_BYTES : declared) + 1);
                    charge(grown - size, charged);
                    body = Arrays.copyOf(body, grown);
                }
            }
        } catch (IOException e) {
            throw Rejection.invalid("body", "did not arrive whole");
        }
        return size == 0 ? "{}".getBytes(UTF_8) : Arrays.copyOf(body, size);
    }

    private void charge(int bytes, AtomicInteger charged) {
        if (!budget.tryAcquire(bytes)) {
            throw new UnavailableException("Too many large requests are in progress.");
        }
        charged.addAndGet(bytes);
    }

    private static Rejection tooLarge() {
        return Rejection.tooLarge("body", "must be at most 4 MiB");
    }

    /** The request with its body in memory, declared as JSON whatever the client called it. */
    private static final class Buffered extends HttpServletRequestWrapper {
        private final ByteArrayInputStream body;

        Buffered(HttpServletRequest request, byte[] body) {
            super(request);
            this.body = new ByteArrayInputStream(body);
        }

        @Override
        public String getContentType() {
            return MediaType.APPLICATION_JSON_VALUE;
        }

        @Override
        public String getHeader(String name) {
            return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name) ? getContentType() : super.getHeader(name);
        }

        @Override
        public Enumeration<String> getHeaders(String name) {
            return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name)
                    ? Collections.enumeration(List.of(getContentType()))
                    : super.getHeaders(name);
        }

        @Override
        public ServletInputStream getInputStream() {
            return new ServletInputStream() {
                @Override
                public int read() {
                    return body.read();
                }

                @Override
                public int read(byte[] into, int offset, int length) {
                    return body.read(into, offset, length);
                }

                @Override
                public byte[] readAllBytes() {
                    return body.readAllBytes();
                }

                @Override
                public boolean isFinished() {
                    return body.available() == 0;
                }

                @Override
                public boolean isReady() {
                    return true;
                }

                @Override
                public void setReadListener(ReadListener listener) {
                    throw new IllegalStateException("The body is already read");
                }
            };
        }
    }
}
