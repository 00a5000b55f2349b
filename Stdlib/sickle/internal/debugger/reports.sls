#!r6rs
;;; The wording of frames and variables, and the listing of source files.
(library (sickle internal debugger reports)
  (export code-title place-text frame-line say-frames say-variables say-source file-lines say-lines)
  (import (rnrs) (only (sickle internal core) format)
          (only (sickle internal chez system sources) with-source-path)
          (sickle internal debugger dialogue) (sickle internal debugger frames))

  (define (code-title code)
    (cond [(not code) "the top level"]
          [(source-name code)]
          [else "an anonymous procedure"]))

  (define (place-text source)
    (and (source-file source)
         (format "~a:~a~@[:~a~]" (source-file source) (source-line source) (source-column source))))

  (define (frame-line view)
    (let* ([source (view-source view)] [form (source-form source)])
      (format "~@[~a ~]~:[at~;in~] ~a~@[, ~a~]"
              (and form (brief form 48)) (view-code view) (code-title (view-code view)) (place-text source))))

  ;; One line for each of COUNT frames from FIRST, with a mark at the frame numbered CURRENT.
  (define (say-frames frames first count current)
    (let ([end (min (vector-length frames) (+ first count))])
      (do ([index first (+ index 1)]) ((>= index end))
        (say "~a~3d: ~a" (if (eqv? index current) ">" " ") index (frame-line (vector-ref frames index))))
      (when (< end (vector-length frames))
        (say "      ... and ~a more" (- (vector-length frames) end)))))

  (define (say-variables variables)
    (for-each (lambda (variable) (say "  ~s = ~a" (variable-name variable) (brief (variable-value variable) 68)))
              variables))

  (define (file-lines path)
    (with-source-path #f path
      (lambda (found)
        (call-with-input-file found
          (lambda (port)
            (do ([line (get-line port) (get-line port)] [lines '() (cons line lines)])
                ((eof-object? line) (list->vector (reverse lines)))))))))

  ;; Lines count from 1.
  (define (say-lines lines first count marked)
    (do ([number (max first 1) (+ number 1)]) ((or (>= number (+ first count)) (> number (vector-length lines))))
      (say "~a~4d  ~a" (if (eqv? number marked) ">" " ") number (vector-ref lines (- number 1)))))

  ;; Code that kept no form may still have a file.
  (define (say-source source)
    (cond [(source-form source) => say-pretty]
          [(and (source-file source) (file-exists? (source-file source)))
           (say-lines (file-lines (source-file source)) (- (source-line source) 2) 5 (source-line source))]
          [else (refuse "The source is not available.")])))
