package io.tallyport.web.server;

import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Problems;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Has Tomcat answer with a problem, not its HTML page, what it turns away before any servlet. */
@Component
class ServerErrors implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            host.setErrorReportValveClass("");
            // The valve added last reports first.
            host.getPipeline().addValve(new ErrorReportValve() {
                @Override
                protected void report(Request request, Response response, @Nullable Throwable thrown) {
                    int status = response.getStatus();
                    if (status >= 400 && response.getContentWritten() == 0 && response.setErrorReported()) {
                        write(response, Problems.ofStatus(status, Problems.MALFORMED));
                    }
                }
            });
        });
    }

    private static void write(Response response, Problem problem) {
        try {
            response.setStatus(problem.status());
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            Writer body = response.getReporter();
            if (body != null) {
                body.write(ApiJson.MAPPER.writeValueAsString(problem));
                response.finishResponse();
            }
        } catch (IOException clientHasGone) {
            response.setError();
        }
    }
}
