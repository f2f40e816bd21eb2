/** What the user asks for, with every default and every conflict settled. */
@NullMarked
package io.packlab.pack.request;

import org.jspecify.annotations.NullMarked;
