From Quid Require Export Parts.

(** * Openings. What [yields] chooses is a multiset of them, in which each & and ∀ is opened as often as it comes about. *)

Inductive way := Once | Left | Right | With (agents : list agent).

Fixpoint size (f : formula) : nat :=
  match f with a ⊗ b | a & b => S (size a + size b) | ! a | Forall _ a => S (size a) | _ => 0 end.

Definition reusable (f : formula) := match f with ! _ => true | _ => false end.

Lemma unopened_size f t : In f (unopened t) -> size f <= size t.
Proof. induction t; cbn [unopened basic]; rewrite ?in_app_iff; cbn [In]; intuition (subst; cbn [size]; lia). Qed.

Lemma substitute_size f : forall binding, size (substitute binding f) = size f.
Proof. induction f as [|? []| | | | | |]; intro; cbn; congruence. Qed.

Section Openings.
  Context (range : list agent).

  Definition opened (f : term) (w : way) : list term :=
    match f, w with
    | TBang a, Once | TChoice a _, Left | TChoice _ a, Right => [a]
    | TForall xs a, With agents =>
        if Nat.eqb (List.length xs) (List.length agents) && forallb (fun x => existsb (same_agent x) range) agents
          && permits (combine xs agents) a
        then [instantiate (combine xs agents) a] else []
    | _, _ => []
    end.

  Fixpoint tuples (n : nat) : list (list agent) :=
    match n with 0 => [[]] | S n => let rest := tuples n in flat_map (fun a => map (cons a) rest) range end.

  Definition ways (f : term) : list way :=
    match f with TForall xs _ => map With (tuples (List.length xs)) | TChoice _ _ => [Left; Right] | _ => [Once] end.

  Lemma opened_instance xs a agents :
    map meaning (opened (TForall xs a) (With agents)) =
      match instance range xs agents (meaning a) with Some θ => [θ] | None => [] end.
  Proof. unfold opened, instance. rewrite permits_means. destruct (_ && _); cbn; now rewrite ?instantiate_means. Qed.

  Lemma in_tuples agents : incl agents range -> In agents (tuples (List.length agents)).
  Proof. induction agents as [|a l IH]; [now left|]. intros [I J]%incl_cons_inv. apply in_flat_map. eauto using in_map. Qed.

  (** ** From openings to a choice *)

  (** One step turns f into g, which is smaller. A ! stays beside what it gives. *)
  Definition opens (f g : formula) := size g < size f /\ basic f = false /\
    forall h, yields range (if reusable f then g ⊗ f else g) h -> yields range f h.

  Lemma opened_opens f w g : In g (opened f w) -> opens (meaning f) (meaning g).
  Proof.
    destruct f, w; try easy.
    1, 3, 4: intros [<-|[]]; (split; [cbn; lia|]); (split; [easy|]); cbn; auto using First, Second.
    - intros h Y. inversion Y; [easy | now apply OnceMore].
    - intro I. apply (in_map meaning) in I. rewrite opened_instance in I. destruct (instance _ _ _ _) eqn:E; [|easy].
      destruct I as [<-|[]].
      split; [|cbn; eauto using Instance]. apply instance_some in E as [-> _]. rewrite substitute_size. cbn. lia.
  Qed.

  Lemma open_inside f g t : opens f g -> In f (unopened t) -> exists t',
    (unopened t' ++ if reusable f then [] else [f]) ≈ unopened t ++ unopened g /\ alike t' (t ⊗ g) /\
    forall h, yields range t' h -> yields range t h.
  Proof.
    intros (_ & B & O). induction t as [| | |a IHa b IHb| | | |]; try easy; cbn [unopened basic].
    2-4: intros [<-|[]]; eexists; (split; [|split; [|exact O]]); cbn [reusable unopened basic]; by_parts.
    intros [(c & ? & ? & Y)%IHa|(c & ? & ? & Y)%IHb]%in_app_or; [exists (c ⊗ b) | exists (a ⊗ c)];
      (split; [cbn [unopened]; counts|]); (split; [by_parts|]); intros h Z; inversion Z; try easy; auto using Both.
  Qed.

  Lemma nothing_to_open t : (forall f, In f (unopened t) -> reusable f = true) -> exists g, yields range t g /\ alike g t.
  Proof.
    induction t as [| | |a IHa b IHb| | | |]; cbn [unopened basic]; intro R; try (now specialize (R _ (or_introl eq_refl)));
      try (eexists; split; [now apply Itself | easy]).
    - destruct IHa as (g & ? & ?), IHb as (h & ? & ?); auto with datatypes. exists (g ⊗ h). split; [now apply Both | by_parts].
    - exists One. split; [apply Never | easy].
  Qed.

  (** The openings X use only the ! that t has, and open each & and ∀ as often as t and they bring it about. *)
  Definition agrees (t : formula) (X : list (formula * formula)) := forall f,
    if reusable f then In f (map fst X) -> In f (unopened t)
    else count (unopened t) f + count (unopened (all (map snd X))) f = count (map fst X) f.

  (** The largest formula that is opened comes from no other, so it is there from the start. *)
  Lemma first_to_open t X : X <> [] -> (forall f g, In (f, g) X -> opens f g) -> agrees t X ->
    exists f g, In (f, g) X /\ In f (unopened t).
  Proof.
    intros N O A. assert (exists o, In o X /\ forall o', In o' X -> size (fst o') <= size (fst o)) as ([f g] & I & largest).
    { clear O A. induction X as [|o [|p X] IH]; [easy | exists o; cbn; intuition now subst|]. destruct IH as (m & I & M); [easy|].
      destruct (le_ge_dec (size (fst o)) (size (fst m))); [exists m | exists o]; (split; [auto with datatypes|]);
        intros ? [<-|J%M]; lia. }
    exists f, g. split; [easy|]. specialize (A f). apply (in_map fst) in I. destruct (reusable f); [auto|].
    enough (~ In f (unopened (all (map snd X)))) by (cbn [fst] in I; rewrite count_in in *; lia).
    clear - O largest. induction X as [|[a b] X IH]; [easy|].
    intros [J%unopened_size|J]%in_app_or; [|apply IH; auto with datatypes].
    destruct (O a b); [now left|]. specialize (largest _ (or_introl eq_refl)). cbn in *. lia.
  Qed.

  Theorem openings_yield X : forall t, (forall f g, In (f, g) X -> opens f g) -> agrees t X ->
    exists g, yields range t g /\ alike g (t ⊗ all (map snd X)).
  Proof.
    induction X as [X IH] using (Wf_nat.induction_ltof1 _ (@List.length _)). intros t O A.
    assert (X = [] \/ X <> []) as [->|N] by (destruct X; [now left | now right]).
    - destruct (nothing_to_open t) as (g & ? & ?); [|exists g; split; [easy | by_parts]].
      intros f I%count_in. specialize (A f). destruct (reusable f); [easy | cbn in A; lia].
    - destruct (first_to_open t X N O A) as (f & g & I & T). destruct (open_inside f g t (O _ _ I) T) as (t' & U & ? & Y).
      apply in_split in I as (l & r & ->). destruct (IH (l ++ r)) with t' as (h & ?%Y & ?).
      + unfold Wf_nat.ltof. rewrite !app_length. cbn. lia.
      + intros a b I. apply O. rewrite in_app_iff in *. cbn. tauto.
      + assert (forall Φ Ψ, unopened (all (Φ ++ Ψ)) = unopened (all Φ) ++ unopened (all Ψ)) as E.
        { induction Φ as [|a Φ IHΦ]; intro; [easy|]. cbn. rewrite <- app_assoc. f_equal. apply IHΦ. }
        intro x. specialize (A x). specialize (U x). revert A U. rewrite !map_app, !E. cbn [map fst snd all fold_right unopened].
        fold (all (map snd r)). assert (reusable f <> reusable x -> is f x = 0) as D
          by (unfold is; destruct (same_formula f x); congruence).
        destruct (reusable f), (reusable x); rewrite ?count_in, !count_app, ?count_cons, ?count_nil; rewrite ?D by easy; lia.
      + exists h. split; [easy|]. rewrite map_app in *. cbn [map snd].
        pose proof (all_app (map snd l) (map snd r)). pose proof (all_app (map snd l) (g :: map snd r)). unfold all in *. by_parts.
  Qed.

  (** ** From a choice to openings *)

  Definition openers (t : term) := map fst (unopened_counts t).

  (** All that t and its openings bring about. The equations do not see what is still to be opened in it. *)
  Definition outcome (t : term) (X : list (term * term)) := meaning t ⊗ all (map meaning (map snd X)).

  (** [agrees] as a linear equation, for any weight u of each & and ∀. *)
  Definition conserved (t : term) (X : list (term * term)) := forall u, (forall a, u (TBang a) = 0%Z) ->
    (dot u (unopened_counts t) + sum (fun o => dot u (unopened_counts (snd o)) - u (fst o)) X = 0)%Z.

  (** A plan lists formulas, each with some ways to open it. *)
  Definition openings (plan : list (term * list way)) : list (term * term) :=
    flat_map (fun '(f, ws) => map (pair f) (flat_map (opened f) ws)) plan.

  Definition every_opening (F : list term) := openings (map (fun f => (f, ways f)) F).

  Lemma in_openings f g plan : In (f, g) (openings plan) <-> exists ws w, In (f, ws) plan /\ In w ws /\ In g (opened f w).
  Proof.
    unfold openings. rewrite in_flat_map. split.
    - intros ([? ws] & P & (? & [= -> ->] & (w & ?)%in_flat_map)%in_map_iff). now exists ws, w.
    - intros (ws & w & P & ?). exists (f, ws). split; [easy|]. apply in_map, in_flat_map. now exists w.
  Qed.

  Lemma without_outer_power t : exists t', meaning t' = meaning t /\ (forall a n, t' <> TPower a n) /\
    incl (openers t') (openers t) /\ forall u, dot u (unopened_counts t') = dot u (unopened_counts t).
  Proof.
    induction t as [| | | | | | | |a (b & E & N & I & D) [|n]]; try (eexists; now repeat split); [now exists TOne|].
    unfold openers, unopened_counts in *. cbn [gathered]. rewrite scaled_same. destruct (Pos.succ_pred_or n) as [-> | <-].
    - exists b. repeat split; try easy. intro. rewrite dot_scaled, D. lia.
    - generalize (Pos.pred n). intro m. exists (TTensor a (TPower a (Npos m))). cbn [gathered meaning]. repeat split; try easy.
      + unfold power. rewrite <- copies_more by lia. f_equal. lia.
      + rewrite map_app, scaled_same. now apply incl_app.
      + intro. rewrite dot_app, !dot_scaled. lia.
  Qed.

  Context (F : list term) (closed : forall o, In o (every_opening F) -> incl (openers (snd o)) F).

  (** Some openings of formulas in F make g of t. *)
  Definition chosen t g := exists X, incl X (every_opening F) /\ conserved t X /\ alike g (outcome t X).

  Lemma chosen_beside t a b g h X : incl X (every_opening F) -> chosen a g -> chosen b h ->
    alike (meaning a ⊗ meaning b) (outcome t X) ->
    (forall u, (forall a, u (TBang a) = 0) ->
      dot u (unopened_counts t) + sum (fun o => dot u (unopened_counts (snd o)) - u (fst o)) X =
      dot u (unopened_counts a) + dot u (unopened_counts b))%Z -> chosen t (g ⊗ h).
  Proof.
    intros I (A & IA & CA & EA) (B & IB & CB & EB) E C. exists (X ++ A ++ B). split; [auto using incl_app|]. split.
    - intros u U. specialize (CA u U). specialize (CB u U). specialize (C u U). rewrite !sum_app. lia.
    - unfold outcome in *. rewrite !map_app. pose proof (all_app (map meaning (map snd A)) (map meaning (map snd B))).
      pose proof (all_app (map meaning (map snd X)) (map meaning (map snd A) ++ map meaning (map snd B))). by_parts.
  Qed.

  Lemma chosen_way f w a g : incl (openers f) F -> In f (openers f) -> In w (ways f) -> In a (opened f w) ->
    (incl (openers a) F -> chosen a g) -> In (f, a) (every_opening F) /\ chosen a g.
  Proof.
    intros I J W O C. enough (In (f, a) (every_opening F)) as E by now split; [|apply C, (closed _ E)].
    apply in_openings. exists (ways f), w. split; [|easy]. apply in_map_iff. eauto.
  Qed.

  Lemma chosen_fork f a g : unopened_counts f = [(f, 1%Z)] -> alike (meaning f) One -> In (f, a) (every_opening F) /\ chosen a g ->
    chosen f g.
  Proof.
    intros U B [I (X & J & C & A)]. exists ((f, a) :: X). split; [now apply incl_cons|]. split.
    - intros u Z. specialize (C u Z). rewrite U. cbn [dot sum fst snd]. lia.
    - unfold outcome, all in *. cbn [map snd]. by_parts.
  Qed.

  Theorem yields_openings f g : yields range f g -> forall t, meaning t = f -> incl (openers t) F -> chosen t g.
  Proof.
    induction 1 as [f B|a b g h _ IHa _ IHb|a|a g h _ IHa _ IHb|a b g _ IH|a b g _ IH|agents xs θ θ' g N _ IH]; intros t0 E I0;
      destruct (without_outer_power t0) as (t & M & P & J & D); pose proof (incl_tran J I0) as I;
      match goal with |- chosen _ ?g => enough (chosen t g) as (X & ? & C & A)
        by (exists X; unfold outcome in *; rewrite <- M; repeat (split; try easy); intro; rewrite <- D; apply C) end;
      rewrite <- M in E; clear t0 M J D I0.
    1: subst f. all: destruct t as [| | |s t| |t|ys t|s t|t n]; try easy; try (now destruct (P t n));
      try (injection E; intros; subst).
    1-4, 6: exists []; split; [easy|]; split; [intros u U; cbn; now rewrite ?U | unfold outcome; cbn [meaning]; by_parts].
    - unfold openers, unopened_counts in I. cbn [gathered] in I. rewrite map_app in I. apply incl_app_inv in I as [? ?].
      apply (chosen_beside _ s t _ _ []); auto; [easy | unfold outcome; cbn [meaning]; by_parts|].
      intros. unfold unopened_counts. cbn [gathered sum]. rewrite dot_app. lia.
    - destruct (chosen_way (TBang t) Once t g) as [O C]; cbn; auto.
      apply (chosen_beside _ t (TBang t) _ _ [(TBang t, t)]); auto;
        [now apply incl_cons | unfold outcome; cbn [meaning map snd]; by_parts|].
      intros u U. cbn [sum fst snd]. rewrite U. lia.
    - apply (chosen_fork _ s), (chosen_way _ Left); cbn; now auto.
    - apply (chosen_fork _ t), (chosen_way _ Right); cbn; now auto.
    - pose proof (opened_instance xs t agents) as O. rewrite N in O. apply instance_some in N as (_ & L & R).
      destruct (opened _ _) as [|i] eqn:Q; [easy|]. injection O as O _.
      apply (chosen_fork _ i), (chosen_way _ (With agents)); rewrite ?Q; try (cbn; now auto).
      apply in_map. rewrite L. apply in_tuples. intro. apply R.
  Qed.
End Openings.
