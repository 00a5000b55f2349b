#!r6rs
;;; The command loop of the debugger and the inspectors. A command is a word, and its arguments are data on its line.
(library (sickle internal debugger dialogue)
  (export say say-pretty say-values say-condition brief padded ask converse commands say-commands refuse count?
          skip-typed-line)
  (import (rnrs)
          (only (sickle internal control) parameterize)
          (only (sickle internal chez control conditions) display-condition)
          (only (sickle internal chez ports current) console-input-port console-output-port)
          (only (sickle internal chez text) pretty-print print-length print-level)
          (only (sickle internal core) char-ready? format fprintf procedure-arity-mask void))

  (define (say control . arguments)
    (apply fprintf (console-output-port) control arguments)
    (newline (console-output-port)))

  (define (say-pretty value) (pretty-print value (console-output-port)))

  (define (say-values . results)
    (for-each (lambda (result) (unless (eq? result (void)) (say-pretty result))) results))

  (define (say-condition payload)
    (display-condition payload (console-output-port))
    (newline (console-output-port)))

  (define (on-one-line text)
    (call-with-string-output-port
      (lambda (port)
        (let copy ([rest (string->list text)] [broken? #f])
          (cond [(null? rest)]
                [(or (char=? (car rest) #\newline) (and broken? (char=? (car rest) #\space))) (copy (cdr rest) #t)]
                [else (when broken? (put-char port #\space)) (put-char port (car rest)) (copy (cdr rest) #f)])))))

  ;; VALUE on one line of at most WIDTH characters. It is the pretty printer that writes code as people do.
  (define (brief value width)
    (let ([text (parameterize ([print-level 5] [print-length 10])
                  (on-one-line (call-with-string-output-port (lambda (port) (pretty-print value port)))))])
      (if (> (string-length text) width) (string-append (substring text 0 (- width 3)) "...") text)))

  (define (padded text width) (format "~va" width text))

  (define (count? value) (and (fixnum? value) (>= value 0)))

  (define-condition-type &refusal &condition make-refusal refusal? (text refusal-text))

  ;; Gives up the command, with a sentence for the user.
  (define (refuse control . arguments) (raise (make-refusal (apply format control arguments))))

  ;; Drops what is left of a line that has been typed already, such as the one that started the debugger.
  (define (skip-typed-line)
    (let* ([input (console-input-port)] [next (and (char-ready? input) (peek-char input))])
      (when (and (char? next) (char-whitespace? next) (not (char=? (read-char input) #\newline)))
        (skip-typed-line))))

  ;; The data up to the end of a line, or the end-of-file object. A datum may go on over further lines.
  (define (read-words prompt)
    (define input (console-input-port))
    (put-string (console-output-port) prompt)
    (flush-output-port (console-output-port))
    (guard (failure [(lexical-violation? failure) (when (char-ready? input) (get-line input)) (raise failure)])
      (let next ([words '()])
        (let ([character (peek-char input)])
          (cond [(eof-object? character)
                 (read-char input)
                 (newline (console-output-port))
                 (if (null? words) character (reverse words))]
                [(memv character '(#\newline #\;)) (get-line input) (reverse words)]
                [(char-whitespace? character) (read-char input) (next words)]
                [else (next (cons (read input) words))])))))

  (define (ask question)
    (let ([words (read-words (string-append question ": "))])
      (if (and (pair? words) (null? (cdr words))) (car words) (refuse "That needs one answer, so nothing was done."))))

  ;; A list of commands: the words that call one, a line of help, and a procedure of its arguments.
  (define-syntax commands
    (syntax-rules ()
      [(_ [(word ...) help action] ...) (list (list '(word ...) help action) ...)]))

  (define (say-commands table)
    (let* ([labels (map (lambda (command) (format "~{~a~^, ~}" (car command))) table)]
           [width (apply max 0 (map string-length labels))])
      (for-each (lambda (label command) (say "  ~a  ~a" (padded label width) (cadr command))) labels table)))

  (define (obey words table)
    (let* ([word (and (symbol? (car words)) (string->symbol (string-downcase (symbol->string (car words)))))]
           [command (find (lambda (command) (memq word (car command))) table)])
      (cond [(not command) (refuse "~a is not a command here. Type ? for the commands." (brief (car words) 40))]
            [(bitwise-bit-set? (procedure-arity-mask (caddr command)) (length (cdr words)))
             (apply (caddr command) (cdr words))]
            [else (refuse "Wrong number of arguments for ~a: ~a." word (cadr command))])))

  ;; Serves commands until one calls the procedure that TABLE is given, or the input ends. A failure ends only its
  ;; command. PROMPT and TABLE are called for each command.
  (define (converse prompt table)
    (call/cc
      (lambda (leave)
        (let serve ()
          (guard (failure [(refusal? failure) (say "~a" (refusal-text failure))] [else (say-condition failure)])
            (let ([words (guard (failure [(not (or (lexical-violation? failure) (i/o-decoding-error? failure)))
                                          (eof-object)])
                           (read-words (prompt)))])
              (cond [(eof-object? words) (leave #f)]
                    [(pair? words) (obey words (table (lambda () (leave #f))))])))
          (serve))))
    (flush-output-port (console-output-port))))
