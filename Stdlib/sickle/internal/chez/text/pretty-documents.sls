#!r6rs
;;; Turns a datum into a document for the layout, by the formats of its forms and the print parameters.
(library (sickle internal chez text pretty-documents)
  (export datum->document)
  (import (rnrs)
          (only (sickle internal core)
                $labelled-parts box? unbox fxvector? fxvector->list flvector? flvector-length flvector-ref
                stencil-vector? format)
          (sickle internal chez text parameters)
          (sickle internal chez text pretty-formats)
          (sickle internal chez text pretty-layout)
          (sickle internal chez text pretty-parameters))

  ;; It stands among the elements of a list for a dot, or for what a limit hides.
  (define-record-type mark (fields text))
  (define dot (make-mark "."))
  (define ellipsis (make-mark "..."))

  ;; A list with no format is filled if it has more elements than the first, and loses its head beyond the second.
  (define most-on-own-lines 5)
  (define most-with-head 20)
  (define widest-hanging-head 3)

  (define (flvector->list flonums)
    (do ([index (- (flvector-length flonums) 1) (- index 1)] [items '() (cons (flvector-ref flonums index) items)])
        [(< index 0) items]))

  (define (without-final-repeats items)
    (let drop ([reversed (reverse items)])
      (if (and (pair? reversed) (pair? (cdr reversed)) (eqv? (car reversed) (cadr reversed)))
          (drop (cdr reversed))
          (reverse reversed))))

  (define (with-gap gap documents)
    (map (lambda (document) (cons gap document)) documents))

  (define (plain-list documents)
    (let* ([count (length documents)]
           [head-width (document-width (car documents))]
           [hangs? (<= head-width widest-hanging-head)]
           [tab (and hangs? (+ head-width 1))]
           [gap (if (> count most-on-own-lines) (cons 'fill tab) tab)])
      (make-group "("
                  (cond [(> count most-with-head) (with-gap '(fill . 0) documents)]
                        [(and hangs? (> count 1))
                         (append (with-gap 'space (list (car documents) (cadr documents)))
                                 (with-gap gap (cddr documents)))]
                        [else (with-gap gap documents)])
                  ")"
                  (< most-on-own-lines count (+ most-with-head 1)))))

  (define (datum->document datum)
    (define labels (make-eq-hashtable))
    (define label-count 0)
    (define most-elements (print-length))
    (define deepest (print-level))
    (define hides-labels? #f)

    (define (labelled? object)
      (hashtable-contains? labels object))

    (define (list-of? count object)
      (if (= count 0)
          (null? object)
          (and (pair? object)
               (not (and (pair? (cdr object)) (labelled? (cdr object))))
               (list-of? (- count 1) (cdr object)))))

    (define (unquoted? object)
      (and (list-of? 2 object) (memq (car object) '(unquote unquote-splicing))))

    (define (elements items)
      (let walk ([rest items] [count 0])
        (cond [(null? rest) '()]
              [(not (pair? rest)) (list dot rest)]
              [(eqv? count most-elements) (list ellipsis)]
              [(and (> count 0) (or (labelled? rest) (unquoted? rest))) (list dot rest)]
              [else (cons (car rest) (walk (cdr rest) (+ count 1)))])))

    ;; #t if the object has the shape of the format, and otherwise how many of its first elements do.
    (define (likeness shape object)
      (case (format-kind shape)
        [(any) #t]
        [(var) (or (symbol? object) 0)]
        [(quote) (or (eq? object (cadr shape)) 0)]
        [(read-macro) (or (list-of? 2 object) 0)]
        [(meta) (or (pair? object) 0)]
        [(alt) (likeness (choose shape object) object)]
        [else
         (let walk ([tail (format-tail shape)] [items (elements object)] [count 0])
           (let-values ([(gap part rest) (tail-step tail)])
             (cond [(not (or (pair? object) (null? object))) 0]
                   [(null? items) (or (eq? rest tail) (and (eq? gap 'space) (repeats-first? tail)) count)]
                   [(and (pair? tail) (eq? (likeness part (car items)) #t)) (walk rest (cdr items) (+ count 1))]
                   [else count])))]))

    (define (repeats-first? tail)
      (and (= (length tail) 3) (eq? (caddr tail) '...) (or (not (cadr tail)) (fixnum? (cadr tail)))))

    (define (choose shape object)
      (if (eq? (format-kind shape) 'alt)
          (let next ([choices (cdr shape)] [best #f] [best-score -1])
            (let ([score (and (pair? choices) (likeness (car choices) object))])
              (cond [(not score) (choose best object)]
                    [(eq? score #t) (choose (car choices) object)]
                    [(> score best-score) (next (cdr choices) (car choices) score)]
                    [else (next (cdr choices) best best-score)])))
          shape))

    (define (own-format items)
      (choose (or (and (pair? items) (symbol? (car items)) (pretty-format (car items))) 'x) items))

    (define (convert object shape depth)
      (let ([label (hashtable-ref labels object #f)])
        (cond [(not label) (convert-unlabelled object shape depth)]
              [(fixnum? label) (format "#~d#" label)]
              [else
               (let ([prefix (format "#~d=" label-count)])
                 (hashtable-set! labels object label-count)
                 (set! label-count (+ label-count 1))
                 (prefixed prefix (convert-unlabelled object shape depth)))])))

    (define (convert-unlabelled object shape depth)
      (cond [(mark? object) (mark-text object)]
            [(pair? object)
             (let* ([chosen (choose shape object)] [free? (memq (format-kind chosen) '(any var quote))])
               (convert-list object (if free? (own-format object) chosen) depth))]
            [(vector? object) (convert-vector "" (vector->list object) depth)]
            [(bytevector? object) (convert-vector "vu8" (bytevector->u8-list object) depth)]
            [(fxvector? object) (convert-vector "vfx" (fxvector->list object) depth)]
            [(flvector? object) (convert-vector "vfl" (flvector->list object) depth)]
            [(box? object) (prefixed "#&" (if (eqv? depth deepest) "..." (convert (unbox object) 'x (+ depth 1))))]
            [else
             (when (and (or (record? object) (stencil-vector? object)) (> (hashtable-size labels) 0))
               (set! hides-labels? #t))
             (format "~s" object)]))

    (define (visible items depth)
      (if (and (pair? items) (eqv? depth deepest)) (list ellipsis) (elements items)))

    (define (convert-each items depth)
      (reverse (fold-left (lambda (done item) (cons (convert item 'x (+ depth 1)) done)) '() items)))

    (define (convert-vector tag items depth)
      (let* ([needed (if (print-vector-length) (without-final-repeats items) items)]
             [count (length needed)]
             [limit (if (eqv? depth deepest) 0 (or most-elements count))]
             [shown (let take ([rest needed] [index 0])
                      (cond [(null? rest) '()]
                            [(= index limit) (list ellipsis)]
                            [else (cons (car rest) (take (cdr rest) (+ index 1)))]))])
        (make-group (format "#~@[~d~]~a(" (and (print-vector-length) (length items)) tag)
                    (with-gap '(fill . 0) (convert-each shown depth))
                    ")"
                    #f)))

    (define (convert-list items shape depth)
      (case (format-kind shape)
        [(list bracket)
         (let ([brackets? (and (eq? (format-kind shape) 'bracket) (print-brackets))])
           (make-group (if brackets? "[" "(")
                       (convert-tail (visible items depth) (format-tail shape) depth)
                       (if brackets? "]" ")")
                       #f))]
        [(meta)
         (let ([rest (and (pair? (cdr items)) (not (labelled? (cdr items))) (own-format (cdr items)))])
           (convert-list items (if (and rest (eq? (format-kind rest) 'list)) (cons '_ rest) 'x) depth))]
        [else
         (or (and (eq? (format-kind shape) 'read-macro) (abbreviate (cadr shape) items depth))
             (plain-list (convert-each (visible items depth) depth)))]))

    (define (convert-tail items tail depth)
      (if (null? items)
          '()
          (let*-values ([(gap shape rest) (tail-step tail)] [(document) (convert (car items) shape (+ depth 1))])
            (cons (cons gap document) (convert-tail (cdr items) rest depth)))))

    (define (abbreviate prefix items depth)
      (define (name? object)
        (and (symbol? object) (eq? object (string->symbol (symbol->string object)))))
      (cond [(not (string=? prefix "#%"))
             (and (list-of? 2 items)
                  ;; Otherwise a comma and the name would read as ,@ and a shorter name.
                  (not (and (symbol? (cadr items)) (eqv? (string-ref (format "~s" (cadr items)) 0) #\@)))
                  (prefixed prefix (convert (cadr items) 'x depth)))]
            [(and (list-of? 2 items) (name? (cadr items))) (format "#%~s" (cadr items))]
            [else
             (and (list-of? 3 items) (memv (cadr items) '(2 3)) (name? (caddr items))
                  (format "#~d%~s" (cadr items) (caddr items)))]))

    (for-each (lambda (part) (hashtable-set! labels part #t)) ($labelled-parts datum))
    (let ([document (convert datum 'x 0)])
      ;; Only `write` can number the labels inside and outside a record together.
      (if hides-labels? (format "~s" datum) document))))
