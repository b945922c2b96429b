/** No class in or below this package is API. The commands, their options and their JSON are. */
package dev.tricolor.lab;
