#!r6rs
;;; The command loop of the debugger and the inspectors. A command is a word, and its arguments are data on its line.
(library (sickle internal debugger dialogue)
  (export say say-pretty say-values say-condition brief padded ask converse commands say-commands refuse count?)
  (import (rnrs)
          (only (sickle internal control) parameterize)
          (only (sickle internal chez control conditions) report-condition)
          (only (sickle internal chez ports current) console-output-port)
          (only (sickle internal chez text) pretty-print print-length print-level)
          (only (sickle internal core) format fprintf fresh-line procedure-arity-mask void)
          (only (sickle internal repl input) prompt-for-line))

  (define (say control . arguments)
    (apply fprintf (console-output-port) control arguments)
    (newline (console-output-port)))

  (define (say-pretty value) (pretty-print value (console-output-port)))

  (define (say-values . results)
    (fresh-line (console-output-port))
    (for-each (lambda (result) (unless (eq? result (void)) (say-pretty result))) results))

  (define (say-condition payload)
    (report-condition payload (console-output-port))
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

  ;; The data in TEXT, or #f if the last is unfinished. An error inside the text leaves its last line ending unread.
  (define (parse text)
    (let ([port (open-string-input-port (string-append text "\n\n"))])
      (guard (failure [(and (lexical-violation? failure) (port-eof? port)) #f])
        (do ([word (read port) (read port)] [words '() (cons word words)])
            ((eof-object? word) (reverse words))))))

  ;; A console that cannot be used has ended, or else the loop would report its failure for ever.
  (define (read-line prompt)
    (guard (failure [(or (i/o-error? failure) (assertion-violation? failure)) (eof-object)])
      (prompt-for-line prompt)))

  ;; The data on a line, or the end-of-file object. A datum may go on over further lines.
  (define (read-words prompt)
    (let more ([text (read-line prompt)])
      (cond [(eof-object? text) text]
            [(parse text)]
            [else (let ([line (read-line "... ")])
                    (when (eof-object? line) (refuse "The input ended inside an expression."))
                    (more (string-append text "\n" line)))])))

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

  ;; A form in parentheses stands for the command eval.
  (define (obey typed table)
    (let* ([words (if (pair? (car typed)) (cons 'eval typed) typed)]
           [word (and (symbol? (car words)) (string->symbol (string-downcase (symbol->string (car words)))))]
           [command (find (lambda (command) (memq word (car command))) table)])
      (cond [(not command) (refuse "~a is not a command here. Type ? for the commands." (brief (car typed) 40))]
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
            (let ([words (read-words (prompt))])
              (cond [(eof-object? words) (leave #f)]
                    [(pair? words) (obey words (table (lambda () (leave #f))))])))
          (serve))))
    (flush-output-port (console-output-port))))
