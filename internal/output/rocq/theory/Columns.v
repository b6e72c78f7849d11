From Quid Require Export Terms Numbering Certificates.

(** * A system by its columns. A solution is then a multiset of columns that adds up to zero. *)

From Coq Require Import Ascii.

(** What a row or a node is about. *)
Inductive key := Origin | From (p : formula) | To (p : formula) | Balance (t : formula) | Fork (f : term) | Gain.

Record column := { entries : list (key * Z); links : list (key * key) }.

Definition same_key (a b : key) : {a = b} + {a <> b}.
Proof. decide equality; auto using same_formula, same_term. Defined.

Fixpoint hash_string (s : string) (h : positive) : positive :=
  let bit (b : bool) := if b then xI else xO in
  match s with
  | EmptyString => h
  | String (Ascii a b c d e _ _ _) rest => hash_string rest (bit a (bit b (bit c (bit d (bit e h)))))
  end.

Definition hash_place r a h := hash_string r match a with Agent name | Var name => hash_string name h end.

Fixpoint hash_formula (h : positive) (f : formula) : positive :=
  match f with r @ a => hash_place r a h | p ⊸ q => hash_formula (hash_formula h p) q | _ => h end.

Fixpoint hash_term (h : positive) (t : term) : positive :=
  match t with
  | TOne => h
  | TAt r a => hash_place r a h
  | TTransfer a b | TTensor a b | TContract a b => hash_term (hash_term h a) b
  | TBang a | TForall _ a | TChoice a _ | TPower a _ => hash_term (xO h) a
  end.

Definition hash_key (k : key) : positive :=
  match k with From f | To f | Balance f => hash_formula 1 f | Fork f => hash_term 1 f | Origin | Gain => 1 end.

Section Columns.
  Local Open Scope Z_scope.

  Definition balanced (U : list column) : Prop :=
    (forall w, dot w (flat_map entries U) = 0) /\ connected Origin (fun p q => In (p, q) (flat_map links U)).

  Fixpoint indexed {A} (v : positive) (l : list A) : list (positive * A) :=
    match l with [] => [] | a :: rest => (v, a) :: indexed (Pos.succ v) rest end.

  Definition row_keys columns := Origin :: map fst (flat_map entries columns).
  Definition node_keys columns := Origin :: flat_map (fun '(p, q) => [p; q]) (flat_map links columns).
  Definition number_in keys := number same_key hash_key (numbered same_key hash_key keys).

  Definition push (v : positive) (c : Z) (r : row) : row :=
    match r with (u, d) :: rest => if (v =? u)%positive then (v, c + d) :: rest else (v, c) :: r | [] => [(v, c)] end.

  Definition rows_of (id : key -> positive) : list (positive * column) -> PositiveMap.t row :=
    fold_right (fun '(v, c) m => fold_right (fun '(k, n) m => let i := id k in PositiveMap.add i (push v n (filed i m)) m) m
      (entries c))
      (PositiveMap.empty _).

  Definition arcs_of (id : key -> positive) : list (positive * column) -> list arc :=
    flat_map (fun '(v, c) => map (fun '(p, q) => (v, (id p, id q))) (links c)).

  (** Each column is a variable, and the first is the constant. Rows and nodes are numbered as their keys first appear. *)
  Definition system_of (columns : list column) : system :=
    let node := number_in (node_keys columns) in
    let l := indexed 1 columns in
    {| width := Pos.of_succ_nat (List.length columns); rows := rows_of (number_in (row_keys columns)) l;
       origin := node Origin; arcs := arcs_of node l |}.

  Definition spread (x : positive -> Z) : list (positive * column) -> list column :=
    flat_map (fun '(v, c) => repeat c (Z.to_nat (x v))).

  Lemma rows_of_spread id x l i : natural x ->
    dot x (filed i (rows_of id l)) = dot (fun k => if (i =? id k)%positive then 1 else 0) (flat_map entries (spread x l)).
  Proof.
    intro N. induction l as [|[v c] l IH]; [cbn; now rewrite filed_empty|]. cbn [rows_of spread fold_right flat_map].
    fold (rows_of id l) (spread x l). rewrite flat_map_app, dot_app, <- IH, dot_flat_map, sum_repeat, Z2Nat.id by easy.
    assert (forall n r, dot x (push v n r) = n * x v + dot x r) as pushed.
    { intros n [|[u d] r]; [easy|]. cbn. destruct (Pos.eqb_spec v u) as [->|]; cbn; lia. }
    induction (entries c) as [|[k n] rest IHc]; cbn [fold_right dot]; [lia|]. rewrite filed_add.
    destruct (Pos.eqb_spec i (id k)) as [<-|]; rewrite ?pushed; lia.
  Qed.

  Lemma in_spread x l c : In c (spread x l) <-> exists v, In (v, c) l /\ 0 < x v.
  Proof.
    unfold spread. rewrite in_flat_map. split.
    - intros ([v d] & I & R). pose proof (repeat_spec _ _ _ R) as ->. exists v. split; [easy|]. now destruct (x v).
    - intros (v & I & P). exists (v, c). split; [easy|]. destruct (Z.to_nat (x v)) eqn:E; [lia | now left].
  Qed.

  Lemma arcs_of_spread id x l i j :
    in_use x (arcs_of id l) i j <-> exists p q, In (p, q) (flat_map links (spread x l)) /\ i = id p /\ j = id q.
  Proof.
    split.
    - intros (v & ([u c] & I & ([p q] & [= -> <- <-] & L)%in_map_iff)%in_flat_map & P). exists p, q. split; [|easy].
      apply in_flat_map. exists c. rewrite in_spread. eauto.
    - intros (p & q & (c & (v & I & P)%in_spread & L)%in_flat_map & -> & ->). exists v. split; [|easy].
      apply in_flat_map. exists (v, c). split; [easy|]. apply in_map_iff. now exists (p, q).
  Qed.

  Lemma spread_included x l : forall v, incl (spread x (indexed v l)) l.
  Proof.
    induction l as [|c l IH]; intros v d; [easy|]. cbn. rewrite in_app_iff. intros [->%repeat_spec|I%IH]; auto.
  Qed.

  Lemma all_weights {A} (id : A -> positive) E : (forall i, dot (fun k => if (i =? id k)%positive then 1 else 0) E = 0) ->
    forall u, dot (fun k => u (id k)) E = 0.
  Proof.
    intros R u. enough (forall D, dot (fun k => if existsb (fun i => i =? id k)%positive D then u (id k) else 0) E = 0) as H.
    { rewrite <- (H (map id (map fst E))). apply dot_ext. intros k I. replace (existsb _ _) with true; [easy|].
      symmetry. apply existsb_exists. eauto using in_map, Pos.eqb_refl. }
    induction D as [|i D IH]; [apply dot_zero|]. set (k := if existsb (fun j => j =? i)%positive D then 0 else u i).
    erewrite dot_ext; [rewrite (dot_linear k), (R i), IH; lia|]. intros a _. cbn [existsb].
    destruct (Pos.eqb_spec i (id a)) as [<-|]; cbn [orb]; [|lia]. unfold k. destruct (existsb _ D); lia.
  Qed.

  Theorem solution_is_balanced start others x : natural x -> satisfies (system_of (start :: others)) x ->
    exists U, incl U others /\ balanced (start :: U).
  Proof.
    intros N (one & R & C). exists (spread x (indexed 2 others)). split; [apply spread_included|].
    replace (start :: spread _ _) with (spread x (indexed 1 (start :: others))) by (cbn; now rewrite one).
    revert R C. generalize (start :: others). intro columns. cbn [system_of rows arcs origin].
    intros R C. split.
    - destruct (number_has_inverse same_key hash_key (row_keys columns) Origin) as [name inverse].
      fold (number_in (row_keys columns)) in inverse.
      intro w. rewrite (dot_ext w (fun k => w (name (number_in (row_keys columns) k)))).
      + apply all_weights with (u := fun i => w (name i)). intro i. now rewrite <- rows_of_spread.
      + intros k (e & <- & (c & I%spread_included & E)%in_flat_map)%in_map_iff. rewrite inverse; [easy|]. right.
        apply in_map, in_flat_map. eauto.
    - destruct (number_has_inverse same_key hash_key (node_keys columns) Origin) as [name inverse].
      fold (number_in (node_keys columns)) in inverse.
      set (id := number_in (node_keys columns)) in *.
      assert (forall p q, In (p, q) (flat_map links (spread x (indexed 1 columns))) -> name (id p) = p /\ name (id q) = q) as ends.
      { intros p q (c & I%spread_included & L)%in_flat_map.
        split; apply inverse; right; apply in_flat_map; exists (p, q); rewrite in_flat_map; (split; [now exists c | cbn; auto]). }
      intros p q L. destruct (ends p q L) as [<- _].
      assert (linked (id Origin) (in_use x (arcs_of id (indexed 1 columns))) (id p)) as K
        by (apply (C _ (id q)), arcs_of_spread; eauto).
      induction K as [|i j _ IH (a & b & M & -> & ->)%arcs_of_spread]; [rewrite inverse by (now left); constructor|].
      destruct (ends a b M) as [E ->]. rewrite E in IH. eauto using @Along.
  Qed.

  Lemma spread_same x y l : forall v, (forall u, Z.pos v <= Z.pos u < Z.pos v + Z.of_nat (List.length l) -> y u = x u) ->
    spread y (indexed v l) = spread x (indexed v l).
  Proof.
    induction l as [|c l IH]; intros v E; [easy|]. cbn [indexed spread flat_map List.length] in *.
    f_equal; [now rewrite E by lia | apply IH; intros; apply E; lia].
  Qed.

  Lemma spread_one_more x c l : natural x -> In c l -> forall v, exists y, natural y /\
    (forall u, (u < v)%positive -> y u = x u) /\ Permutation (spread y (indexed v l)) (c :: spread x (indexed v l)).
  Proof.
    intro N. induction l as [|d l IH]; [easy|]. intros [->|I] v; cbn [indexed spread flat_map].
    - exists (fun u => if (u =? v)%positive then Z.succ (x v) else x u). repeat split.
      + intro u. destruct (u =? v)%positive; [specialize (N v); lia | easy].
      + intros u L. destruct (Pos.eqb_spec u v); [lia | easy].
      + rewrite Pos.eqb_refl, Z2Nat.inj_succ by easy. apply perm_skip, Permutation_app_head, Permutation_refl', spread_same.
        intros u L. destruct (Pos.eqb_spec u v); [lia | easy].
    - destruct (IH I (Pos.succ v)) as (y & Y & E & P). exists y. repeat split; [easy | intros; apply E; lia |].
      rewrite E by lia. rewrite Permutation_middle. now apply Permutation_app_head.
  Qed.

  Theorem balanced_is_solution start others U : incl U others -> balanced (start :: U) ->
    let s := system_of (start :: others) in robust (width s) (satisfies s).
  Proof.
    intros I [R C].
    assert (exists x, natural x /\ x xH = 1 /\ Permutation (spread x (indexed 2 others)) U) as (x & N & one & P).
    { clear R C. induction U as [|c U IH].
      - exists (fun v => if (v =? 1)%positive then 1 else 0). repeat split; [intro v; now destruct (v =? 1)%positive|].
        rewrite (spread_same (fun _ => 0)); [|intros u L; destruct (Pos.eqb_spec u 1); lia].
        now induction (indexed 2 others) as [|[]].
      - apply incl_cons_inv in I as [J (x & N & one & P)%IH]. destruct (spread_one_more x c others N J 2) as (y & Y & E & Q).
        exists y. now rewrite Q, P, E. }
    exists x. split; [easy|]. cbn [system_of width List.length]. intros y Y E. assert (y xH = 1) as one' by (rewrite E; lia).
    assert (Permutation (spread y (indexed 1 (start :: others))) (start :: U)) as Q.
    { cbn [indexed spread flat_map]. rewrite one'. apply perm_skip. rewrite <- P. apply Permutation_refl', spread_same. intros.
      apply E. lia. }
    split; [easy|]. cbn [system_of rows arcs origin]. split.
    - intro i. now rewrite rows_of_spread, dot_flat_map, (sum_reordered _ _ _ Q), <- dot_flat_map.
    - intros i j (p & q & L & -> & ->)%arcs_of_spread. rewrite Q in L. apply C in L.
      induction L as [|a b _ IH M]; [constructor|]. apply (Along _ _ _ _ IH), arcs_of_spread. exists a, b. now rewrite Q.
  Qed.
End Columns.
