package io.tallyport.web.server;

import io.swagger.v3.oas.annotations.Hidden;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Problems;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;

/** Answers every exception, and every error that the server raises by itself, with a problem. */
@Hidden
@Controller
@ControllerAdvice
@Scoped({})
class ProblemAdvice implements ErrorController {
    private final Problems problems;

    ProblemAdvice(Problems problems) {
        this.problems = problems;
    }

    @ExceptionHandler
    void handle(Exception thrown, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
            // Part of a stream is out. Passing this on cuts the connection, so the part cannot be taken for the whole.
            throw thrown;
        }
        response.resetBuffer();
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        if (thrown instanceof ErrorResponse error) {
            error.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        problems.of(thrown).writeTo(response);
    }

    @RequestMapping("/error")
    void error(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code ? code : 404;
        Problem problem =
                status >= 500 && request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable thrown
                        ? problems.of(thrown)
                        : Problems.ofStatus(status, Problems.MALFORMED);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        problem.writeTo(response);
    }
}
