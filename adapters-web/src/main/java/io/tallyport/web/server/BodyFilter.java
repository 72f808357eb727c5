package io.tallyport.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Spool;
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
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Collects a JSON body, so that its true size is known before memory is claimed for it, and a slow client holds none.
 * It runs after authentication.
 */
@Component
@Order(0)
class BodyFilter implements Filter {
    private static final int MAX_BYTES = 4 << 20;
    private static final int IN_MEMORY = 16 << 10;

    private static final long MAX_READ_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final Pattern UPLOAD =
            Pattern.compile("/v1/ledgers/[^/]+/(imports/[^/]+|accounts/[^/]+/bank-statements)");

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        String path = request.getServletPath();
        if (!path.startsWith("/v1/") || !List.of("POST", "PATCH", "PUT").contains(request.getMethod())) {
            chain.doFilter(request, servletResponse);
            return;
        }
        // Asking for the stream first keeps the server from parsing the body as a form, which is what curl calls it.
        InputStream in = request.getInputStream();
        if ((path.contains("/imports/") || path.endsWith("/bank-statements"))
                && UPLOAD.matcher(path).matches()) {
            chain.doFilter(request, servletResponse);
            return;
        }
        try (Spool body = new Spool(IN_MEMORY)) {
            read(in, request.getContentLengthLong(), body);
            chain.doFilter(new Buffered(request, body), servletResponse);
        } catch (Rejection rejection) {
            Problem.of(rejection).writeTo((HttpServletResponse) servletResponse);
        } catch (UnavailableException busy) {
            Problem.unavailable(String.valueOf(busy.getMessage())).writeTo((HttpServletResponse) servletResponse);
        }
    }

    private static void read(InputStream in, long declared, Spool body) {
        if (declared > MAX_BYTES) {
            throw tooLarge();
        }
        long start = System.nanoTime();
        byte[] buffer = new byte[declared >= 0 && declared < IN_MEMORY ? (int) declared + 1 : IN_MEMORY];
        try {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                body.write(buffer, 0, count);
                if (body.size() > MAX_BYTES) {
                    throw tooLarge();
                }
                if (System.nanoTime() - start > MAX_READ_NANOS) {
                    throw Rejection.invalid("body", "must arrive within 30 seconds");
                }
            }
        } catch (IOException e) {
            throw Rejection.invalid("body", "did not arrive whole");
        }
        if (body.size() == 0) {
            body.write("{}".getBytes(UTF_8), 0, 2);
        }
    }

    private static Rejection tooLarge() {
        return Rejection.tooLarge("body", "must be at most 4 MiB");
    }

    /** The request with its body at hand, declared as JSON whatever the client called it. */
    private static final class Buffered extends HttpServletRequestWrapper {
        private final InputStream body;
        private final long size;

        Buffered(HttpServletRequest request, Spool body) throws IOException {
            super(request);
            this.body = body.read();
            this.size = body.size();
        }

        @Override
        public long getContentLengthLong() {
            return size;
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
                public int read() throws IOException {
                    return body.read();
                }

                @Override
                public int read(byte[] into, int offset, int length) throws IOException {
                    return body.read(into, offset, length);
                }

                @Override
                public byte[] readAllBytes() throws IOException {
                    return body.readAllBytes();
                }

                @Override
                public boolean isFinished() {
                    return false;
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
