#!r6rs
;;; Lays out a document: a string, or a group of documents that takes one line if it fits.
(library (sickle internal chez text pretty-layout)
  (export make-group prefixed document-width lay-out)
  (import (rnrs) (sickle internal chez text pretty-parameters))

  ;; Each part is a pair of a gap and a document. The gap says what comes before it when the group is broken:
  ;;   space          a space
  ;;   a tab          a new line, indented so far from the end of the opening; #f is the standard indent
  ;;   (fill . tab)   a space if the part fits, and otherwise a new line
  ;; A group that is HEADED? gives its first line afresh to the parts after the first, if they are long.
  (define-record-type group
    (fields opening parts closing headed? width)
    (protocol
      (lambda (new)
        (lambda (opening parts closing headed?)
          (new opening parts closing headed?
               (+ (string-length opening) (total-width parts) (max (- (length parts) 1) 0) (string-length closing)))))))

  (define (document-width document)
    (if (string? document) (string-length document) (group-width document)))

  (define (total-width parts)
    (fold-left (lambda (sum part) (+ sum (document-width (cdr part)))) 0 parts))

  (define (prefixed prefix document)
    (make-group prefix (list (cons 'space document)) "" #f))

  (define (lay-out document port)
    (define line-length (pretty-line-length))
    (define one-line-limit (pretty-one-line-limit))
    (define standard-indent (pretty-standard-indent))
    (define most-lines (pretty-maximum-lines))
    (define lines 0)
    (define column 0)
    (define room 0)

    (define (room-from indent)
      (min (- line-length indent) one-line-limit))

    (define (start-line! indent)
      (when (eqv? lines most-lines)
        (assertion-violation 'pretty-print "the output needs more lines than pretty-maximum-lines allows" most-lines))
      (set! lines (+ lines 1))
      (set! column indent)
      (set! room (room-from indent)))

    (define (break! margin tab)
      (newline port)
      (start-line! (+ margin (or tab standard-indent)))
      (put-string port (make-string column #\space)))

    (define (emit! text)
      (put-string port text)
      (set! column (+ column (string-length text)))
      (set! room (- room (string-length text))))

    (define (emit-flat! document)
      (cond [(string? document) (emit! document)]
            [else
             (emit! (group-opening document))
             (do ([parts (group-parts document) (cdr parts)]) [(null? parts)]
               (emit-flat! (cdar parts))
               (unless (null? (cdr parts)) (emit! " ")))
             (emit! (group-closing document))]))

    ;; TRAILING counts the closing brackets that will follow on the same line.
    (define (emit-document! document trailing)
      (cond [(or (string? document) (<= (+ (group-width document) trailing) room)) (emit-flat! document)]
            [else
             (emit! (group-opening document))
             (emit-parts! document (+ trailing (string-length (group-closing document))))
             (emit! (group-closing document))]))

    (define (emit-parts! group last-trailing)
      (let ([margin column])
        (let next ([parts (group-parts group)] [index 0] [after-lines? #f])
          (unless (null? parts)
            (let* ([gap (caar parts)]
                   [part (cdar parts)]
                   [trailing (if (null? (cdr parts)) last-trailing 0)]
                   [follows-head? (and (= index 1) (group-headed? group))])
              (when (and follows-head? (eq? gap 'space)) (emit! " "))
              (when (and follows-head? (> (total-width parts) (* 2 room))) (set! room (room-from margin)))
              (cond [(or (= index 0) (and follows-head? (eq? gap 'space)))]
                    [(eq? gap 'space) (emit! " ")]
                    [(not (pair? gap)) (break! margin gap)]
                    [(and (or follows-head? (not after-lines?)) (< (+ (document-width part) trailing) room))
                     (emit! " ")]
                    [else (break! margin (cdr gap))])
              (let ([lines-before lines])
                (emit-document! part trailing)
                (next (cdr parts) (+ index 1) (> lines lines-before))))))))

    (start-line! (pretty-initial-indent))
    (emit-document! document 0)
    (newline port)))
