/** The {@code ghostwright} command. Its flags are public; its classes are not. */
package org.ghostwright.cli;
