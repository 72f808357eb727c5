/** The routes of templates and schedules. */
@NullMarked
package io.tallyport.web.template;

import org.jspecify.annotations.NullMarked;
