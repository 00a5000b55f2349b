#!r6rs
;;; SRFI 48: intermediate format strings. ~F, ~T, ~_ and ~H mean other things to (chezscheme)'s format.
(library (srfi :48)
  (export format)
  (import (rnrs) (sickle internal arguments) (only (scheme write) write-shared)
          (only (sickle internal core) open-output-string get-output-string fresh-line)
          (only (sickle internal chez text pretty) pretty-print))

  (define help "\
    (format [destination] template argument ...), where the destination is #t, #f or a port\n\
    ~A  display          ~S  write            ~W  write with sharing   ~Y  pretty-print\n\
    ~D  decimal          ~X  hexadecimal      ~O  octal                ~B  binary\n\
    ~C  a character      ~w,dF  a number or string in w columns, with d digits after the point\n\
    ~?  (or ~K) a template and a list of its arguments\n\
    ~%  newline          ~&  fresh line       ~T  tab                  ~_  space\n\
    ~~  tilde            ~H  this text, which like all text is Unicode\n")

  (define (format first . rest)
    (cond [(string? first) (format->string first rest)]
          [(not (or (boolean? first) (and (output-port? first) (textual-port? first))))
           (assertion-violation 'format "not a string, a boolean or a textual output port" first)]
          [(null? rest) (assertion-violation 'format "no template follows the destination" first)]
          [(not first) (format->string (car rest) (cdr rest))]
          [else (render (if (port? first) first (current-output-port)) (car rest) (cdr rest))]))

  (define (format->string template arguments)
    (let ([port (open-output-string)])
      (render port template arguments)
      (get-output-string port)))

  (define (render port template arguments)
    (define (fail message . irritants)
      (apply assertion-violation 'format message template irritants))
    (define (text characters arguments)
      (cond [(null? characters) (unless (null? arguments) (fail "too many arguments" arguments))]
            [(char=? (car characters) #\~)
             (let*-values ([(width characters) (read-count (cdr characters))]
                           [(digits characters) (if (and width (pair? characters) (char=? (car characters) #\,))
                                                    (read-count (cdr characters))
                                                    (values #f characters))])
               (when (null? characters) (fail "the template ends inside a directive"))
               (text (cdr characters) (directive (char-downcase (car characters)) width digits arguments)))]
            [else (put-char port (car characters)) (text (cdr characters) arguments)]))
    ;; Returns the arguments that are left.
    (define (directive letter width digits arguments)
      (define (next arguments) (if (pair? arguments) (car arguments) (fail "too few arguments")))
      (define (print printer) (printer (next arguments) port) (cdr arguments))
      (define (print-converted convert) (put-string port (convert (next arguments))) (cdr arguments))
      (define (print-number radix)
        (print-converted (lambda (number) (number->string (check-argument 'format number? number "a number") radix))))
      (define (insert string) (put-string port string) arguments)
      (when (and width (not (char=? letter #\f))) (fail "only ~F takes a width" letter))
      (case letter
        [(#\a) (print display)]
        [(#\s) (print write)]
        [(#\w) (print write-shared)]
        [(#\y) (print pretty-print)]
        [(#\d) (print-number 10)]
        [(#\x) (print-number 16)]
        [(#\o) (print-number 8)]
        [(#\b) (print-number 2)]
        [(#\c) (print-converted (lambda (char) (string (check-argument 'format char? char "a character"))))]
        [(#\f) (print-converted (lambda (value) (pad-left (fixed value digits) (or width 0) #\space)))]
        [(#\? #\k)
         (let ([inner (next arguments)])
           (render port inner (check-argument 'format list? (next (cdr arguments)) "a list"))
           (cddr arguments))]
        [(#\~) (insert "~")]
        [(#\t) (insert "\t")]
        [(#\%) (insert "\n")]
        [(#\_) (insert " ")]
        [(#\h) (insert help)]
        [(#\&) (fresh-line port) arguments]
        [else (fail "unknown directive" letter)]))
    (text (string->list (check-argument 'format string? template "a string")) arguments))

  ;; The number that CHARACTERS start with, or #f, and the characters after it.
  (define (read-count characters)
    (let scan ([count #f] [rest characters])
      (if (and (pair? rest) (char<=? #\0 (car rest) #\9))
          (scan (+ (* 10 (or count 0)) (- (char->integer (car rest)) (char->integer #\0))) (cdr rest))
          (values count rest))))

  (define (pad-left text width padding)
    (string-append (make-string (max 0 (- width (string-length text))) padding) text))

  (define (fixed value digits)
    (cond [(string? value) value]
          [(not (number? value)) (assertion-violation 'format "not a number or a string" value)]
          [(not digits) (number->string value)]
          [(real? value) (fixed-real (inexact value) digits)]
          [else
           (let ([imaginary (fixed (imag-part value) digits)])
             (string-append (fixed (real-part value) digits)
                            (if (memv (string-ref imaginary 0) '(#\+ #\-)) "" "+") imaginary "i"))]))

  ;; Rounds the digits that the number prints with, and keeps its exponent if it prints with one.
  (define (fixed-real number digits)
    (if (finite? number)
        (let* ([printed (number->string (abs number))]
               [exponent (list->string (or (memv #\e (string->list printed)) '()))]
               [mantissa (substring printed 0 (- (string-length printed) (string-length exponent)))]
               [scale (expt 10 digits)]
               [scaled (round (* scale (string->number (string-append "#e" mantissa))))])
          (string-append (if (negative? number) "-" "") (number->string (div scaled scale)) "."
                         (if (zero? digits) "" (pad-left (number->string (mod scaled scale)) digits #\0))
                         exponent))
        (number->string number))))
