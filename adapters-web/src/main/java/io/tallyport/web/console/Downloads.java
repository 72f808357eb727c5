package io.tallyport.web.console;

import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.Internal;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.TextOut;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Sends all pages of a list as one CSV file. */
@Component
@Internal
public class Downloads {
    private static final int PAGE = 200;

    private final Reports reports;

    Downloads(Reports reports) {
        this.reports = reports;
    }

    /** {@code header} has commas between its names. */
    public <T> void send(
            HttpServletResponse response,
            String name,
            String header,
            Function<PageRequest, Page<T>> pages,
            BiConsumer<T, TextOut> row)
            throws IOException {
        reports.file(response, Reports.CSV, name + ".csv", out -> {
            out.header((Object[]) header.split(",", -1));
            String cursor = null;
            do {
                Page<T> page = pages.apply(new PageRequest(PAGE, cursor));
                page.data().forEach(found -> row.accept(found, out));
                cursor = page.next();
            } while (cursor != null);
        });
    }
}
