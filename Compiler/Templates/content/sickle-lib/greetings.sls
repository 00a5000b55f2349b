#!r6rs
;;; C# sees this library as the static class Greetings, with a method Greet.
(library (library-prefix greetings)
  (export greet)
  (import (rnrs))

  ;;; A greeting for NAME.
  (define (greet name)
    (string-append "Hello, " name "!")))
